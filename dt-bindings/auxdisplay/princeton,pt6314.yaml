# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/princeton,pt6314.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Princeton PT6314 and similar two-row dot-matrix VFD controllers

maintainers:
  - The vfd project <vfd@example.org>

description:
  Controllers for one or two rows of characters, with eight user glyphs and a
  cursor, and modules that take the same commands. This binding is for their
  serial mode. Strap pins set the number of columns. Noritake's CU-U series
  has its own command for dimming.

properties:
  compatible:
    oneOf:
      - enum:
          - futaba,m202md15
          - holtek,ht16514
          - nec,upd16314
          - newhaven,m0216md
          - noritake,cu-u
          - princeton,pt6314
          - samsung,20t202da2ja
      - items:
          - {}  # a clone, or a module that holds the chip
          - enum:
              - holtek,ht16514
              - nec,upd16314
              - noritake,cu-u
              - princeton,pt6314

  reg:
    maxItems: 1

  reset-gpios:
    maxItems: 1
    description: The RESET pin, which is active low.

  default-brightness:
    maximum: 4

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Number of columns. If absent, the named module's, or else 20.
    enum: [16, 20, 24]

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Number of rows.
    enum: [1, 2]
    default: 2

  right-to-left:
    type: boolean
    description: The first grid is the rightmost column.

  no-cursor:
    type: boolean
    description: The glass has no underlines.

  leds: false
  min-scan-grids: false
  port-leds: false
  scan-grids: false

required:
  - compatible
  - reg

allOf:
  - $ref: vfd-common.yaml#

  - if:
      properties:
        compatible:
          contains:
            enum:
              - futaba,m202md15
              - samsung,20t202da2ja
    then:
      properties:
        display-width-chars:
          const: 20
        display-height-chars:
          const: 2

  - if:
      properties:
        compatible:
          contains:
            const: newhaven,m0216md
    then:
      properties:
        display-width-chars:
          const: 16
        display-height-chars:
          const: 2

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "princeton,pt6314";
            reg = <0>;
            spi-max-frequency = <500000>;
            spi-cpol;
            spi-cpha;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            display-width-chars = <24>;
            display-height-chars = <2>;
        };
    };
