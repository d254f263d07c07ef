# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/princeton,pt6302.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Princeton PT6302 and similar 5x7 dot-matrix VFD controllers

maintainers:
  - The vfd project <vfd@example.org>

description:
  Write-only controllers for up to 16 characters, with eight user glyphs, two
  extra outputs for each character and two general-purpose outputs.

properties:
  compatible:
    oneOf:
      - enum:
          - oki,ml9208
          - oki,msm9202
          - princeton,pt6302
      - items:
          - {}  # a clone, or a module that holds the chip
          - enum:
              - oki,ml9208
              - oki,msm9202
              - princeton,pt6302

  reg:
    maxItems: 1

  default-brightness:
    maximum: 8

  cursor-output:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The extra output that is wired to a cursor, if any.
    maximum: 1

  shifted-rom:
    type: boolean
    description:
      The ROM holds ASCII 16 codes lower, with the space at 0x10. So do OKI's
      MSM9202-01 and Princeton's PT6302-003.

  gpio-controller:
    description: Outputs P1 and P2.

  '#gpio-cells':
    const: 2

  leds:
    type: object
    description:
      The anode is VFD_DOT(row, column) on a grid that shows no text, which
      takes up one user glyph, or VFD_ADRAM(output) on any grid.
    patternProperties:
      '^led@':
        type: object
        properties:
          reg:
            items:
              - items:
                  - maximum: 15
                  - maximum: 36

  port-leds: false

required:
  - compatible
  - reg

allOf:
  - $ref: vfd-cells.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/auxdisplay/vfd.h>
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "princeton,pt6302";
            reg = <0>;
            spi-max-frequency = <500000>;
            spi-cpol;
            spi-cpha;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            first-text-grid = <3>;
            display-width-chars = <12>;
            gpio-controller;
            #gpio-cells = <2>;

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@1,7 {
                    reg = <1 VFD_DOT(1, 2)>;
                    function = "alarm";
                };
            };
        };
    };
