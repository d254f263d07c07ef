# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/holtek,ht16512.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Holtek HT16512 and similar segment VFD controllers

maintainers:
  - The vfd project <vfd@example.org>

description:
  These chips drive 7- and 14-segment glass, scan a key matrix and have a few
  LED pins. No two glasses share a map, so the node gives each stroke as a
  pair of grid and anode. An icon may not share its anode.

properties:
  compatible:
    oneOf:
      - enum:
          - fuman,sc16312
          - holtek,ht16512
          - holtek,ht16515
          - nec,upd16311
          - nec,upd16312
          - princeton,pt6311
          - princeton,pt6312
          - princeton,pt6315
      - items:
          - {}  # a clone, or a module that holds the chip
          - enum:
              - fuman,sc16312
              - holtek,ht16512
              - holtek,ht16515
              - nec,upd16311
              - nec,upd16312
              - princeton,pt6311
              - princeton,pt6312
              - princeton,pt6315

  reg:
    maxItems: 1

  default-brightness:
    maximum: 8

  gpio-controller:
    description: The four switch inputs.

  '#gpio-cells':
    const: 2

  linux,keymap:
    description: The row is the key source line, the column is the K input.

  poll-interval:
    minimum: 1
    maximum: 1000
    default: 20

  debounce-delay-ms:
    description:
      Time for which a key must hold a new state to be reported. Unless it is
      0, it is rounded up to one scan of the keys.
    maximum: 1000
    default: 10

  autorepeat: true

  digits:
    type: object
    description: The text cells. Without any, only raw anodes and icons light.
    additionalProperties: false

    properties:
      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

    patternProperties:
      '^digit@[0-9a-f]+$':
        type: object
        additionalProperties: false

        properties:
          reg:
            maxItems: 1
            description: Place from the left, from 0 and without gaps.

          segments:
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            description: |
              Grid and anode of strokes a to g, or of strokes a to f, g1, g2
              and h to m. A pair may repeat where two strokes share an anode.
              <VFD_NONE VFD_NONE> is a stroke that the glass lacks.

                 ---a---       ---a---
                |       |     |\  |  /|
                f       b     f h i j b
                |       |     |  \|/  |
                 ---g---       -g1 g2-
                |       |     |  /|\  |
                e       c     e k l m c
                |       |     |/  |  \|
                 ---d---       ---d---
            minItems: 7
            maxItems: 14
            items:
              items:
                - description: Grid
                - description: Anode
            oneOf:
              - maxItems: 7
              - minItems: 14

          extra-segments:
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            description:
              Further anodes that light with a stroke, such as its other half
              or a corner piece. A digit has at most 32 anodes in all.
            minItems: 1
            maxItems: 32
            items:
              items:
                - description: The stroke's place in segments, from 0
                  maximum: 13
                - description: Grid
                  maximum: 15
                - description: Anode
                  maximum: 23

          dot:
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            description: The anodes of the dot after this digit.
            minItems: 1
            maxItems: 32
            items:
              items:
                - maximum: 15
                - maximum: 23

          colon:
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            description: The anodes of the colon after this digit.
            minItems: 1
            maxItems: 32
            items:
              items:
                - maximum: 15
                - maximum: 23

          center-dot:
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            description: The anodes of the dot that lights with strokes h to m.
            minItems: 1
            maxItems: 32
            items:
              items:
                - maximum: 15
                - maximum: 23

        required:
          - reg
          - segments

    required:
      - '#address-cells'
      - '#size-cells'

dependencies:
  autorepeat: ['linux,keymap']
  debounce-delay-ms: ['linux,keymap']
  poll-interval: ['linux,keymap']

required:
  - compatible
  - reg

allOf:
  - $ref: vfd-common.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#

  - if:
      properties:
        compatible:
          contains:
            enum:
              - fuman,sc16312
              - holtek,ht16512
              - nec,upd16312
              - princeton,pt6312
    then:
      properties:
        min-scan-grids:
          maximum: 11
        scan-grids:
          maximum: 11
        digits:
          patternProperties:
            '^digit@':
              patternProperties:
                '^(segments|dot|colon|center-dot)$':
                  items:
                    items:
                      - anyOf:
                          - maximum: 10
                          - const: 0xff
                      - anyOf:
                          - maximum: 15
                          - const: 0xff
        leds:
          patternProperties:
            '^led@':
              properties:
                reg:
                  items:
                    - items:
                        - maximum: 10
                        - maximum: 15
        port-leds:
          patternProperties:
            '^led@':
              properties:
                reg:
                  maximum: 3
        linux,keymap:
          items:
            maximum: 0x0503ffff

  - if:
      properties:
        compatible:
          contains:
            enum:
              - nec,upd16311
              - princeton,pt6311
    then:
      properties:
        scan-grids:
          maximum: 16
        digits:
          patternProperties:
            '^digit@':
              patternProperties:
                '^(segments|dot|colon|center-dot)$':
                  items:
                    items:
                      - anyOf:
                          - maximum: 15
                          - const: 0xff
                      - anyOf:
                          - maximum: 19
                          - const: 0xff
        leds:
          patternProperties:
            '^led@':
              properties:
                reg:
                  items:
                    - items:
                        - maximum: 15
                        - maximum: 19
        port-leds:
          patternProperties:
            '^led@':
              properties:
                reg:
                  maximum: 4
        linux,keymap:
          items:
            maximum: 0x0b03ffff

  - if:
      properties:
        compatible:
          contains:
            enum:
              - holtek,ht16515
              - princeton,pt6315
    then:
      properties:
        min-scan-grids:
          maximum: 12
        scan-grids:
          maximum: 12
        digits:
          patternProperties:
            '^digit@':
              patternProperties:
                '^(segments|dot|colon|center-dot)$':
                  items:
                    items:
                      - anyOf:
                          - maximum: 11
                          - const: 0xff
                      - anyOf:
                          - maximum: 23
                          - const: 0xff
        leds:
          patternProperties:
            '^led@':
              properties:
                reg:
                  items:
                    - items:
                        - maximum: 11
                        - maximum: 23
        port-leds:
          patternProperties:
            '^led@':
              properties:
                reg:
                  maximum: 3
        linux,keymap:
          items:
            maximum: 0x0f01ffff
        gpio-controller: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/auxdisplay/vfd.h>
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/leds/common.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "holtek,ht16512";
            reg = <0>;
            spi-max-frequency = <500000>;
            spi-cpol;
            spi-cpha;
            default-message = "1:A";
            gpio-controller;
            #gpio-cells = <2>;
            linux,keymap = <MATRIX_KEY(0, 1, KEY_PLAY)>,
                           <MATRIX_KEY(1, 0, KEY_EJECTCD)>;
            autorepeat;

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    segments = <1 0>, <1 1>, <1 2>, <1 3>, <1 4>,
                               <VFD_NONE VFD_NONE>, <1 6>;
                    colon = <1 7>;
                };

                digit@1 {
                    reg = <1>;
                    segments = <0 0>, <0 4>, <0 8>, <0 12>, <0 9>, <0 5>, <0 7>,
                               <0 6>, <0 2>, <0 1>, <0 3>, <0 10>, <0 1>, <0 11>;
                    center-dot = <0 14>;
                    dot = <0 13>;
                };
            };

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@4,f {
                    reg = <4 15>;
                    function = LED_FUNCTION_DISK;
                    linux,default-trigger = "disk-activity";
                };
            };

            port-leds {
                #address-cells = <1>;
                #size-cells = <0>;

                led@0 {
                    reg = <0>;
                    color = <LED_COLOR_ID_RED>;
                    function = LED_FUNCTION_POWER;
                    default-state = "on";
                };
            };
        };
    };
