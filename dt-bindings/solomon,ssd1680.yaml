# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1680.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels on the Solomon SSD1680, SSD1681 and SSD1683

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  These controllers drive two or three inks. BUSY is active high.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - adafruit,eink-bonnet-2in13
              - dke,depg0213bn
              - dke,depg0290bns800
              - dke,depg0290yns800f6
              - gooddisplay,gdem029c90
              - gooddisplay,gdey0213b74
              - gooddisplay,gdey0213z98
              - gooddisplay,gdey029t94
              - orientdisplay,aes128296a00
              - waveshare,epd-2in13-v3
              - waveshare,epd-2in13-v4
              - waveshare,epd-2in13b-v4
              - waveshare,epd-2in66
              - waveshare,epd-2in66b
              - waveshare,epd-2in7-v2
              - waveshare,epd-2in9-v2
              - waveshare,epd-2in9b-v4
              - weact,epaper-2in13
              - weact,epaper-2in13-bwr
              - weact,epaper-2in9
              - weact,epaper-2in9-bwr
              - zhongjingyuan,zjy122250-0213baamfgn
              - zhongjingyuan,zjy122250-0213bbdmfgn-r
              - zhongjingyuan,zjy128296-029eaamfgn
          - const: solomon,ssd1680
      - items:
          - enum:
              - gooddisplay,gdeh0154d67
              - waveshare,epd-1in54-v2
          - const: solomon,ssd1681
      - items:
          - enum:
              - gooddisplay,gdey042t81
              - gooddisplay,gdey042z98
              - waveshare,epd-4in2-v2
              - weact,epaper-4in2
          - const: solomon,ssd1683
      - enum:
          - solomon,ssd1680
          - solomon,ssd1681
          - solomon,ssd1683

  spi-max-frequency:
    maximum: 20000000

  inks:
    minItems: 2
    maxItems: 3

  column-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The RAM column of the first pixel, with all source lines in use. It
      replaces what the compatible implies about the first source line.
    multipleOf: 8
    maximum: 392

  firmware-name:
    maxItems: 1
    description:
      A waveform in the 159-byte layout of the controller's OTP memory, which is
      the look-up table, end option, gate, source and VCOM voltages.

  firmware-mode:
    $ref: /schemas/types.yaml#/definitions/string
    description: The refresh whose waveform the firmware replaces.
    enum: [partial, full, fast, gray4]
    default: partial

dependencies:
  firmware-mode: [firmware-name]

allOf:
  - $ref: epaper-common.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1680
    then:
      properties:
        panel-width:
          maximum: 176
        panel-height:
          minimum: 16
          maximum: 296
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1681
    then:
      properties:
        panel-width:
          maximum: 200
        panel-height:
          minimum: 16
          maximum: 200
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1683
    then:
      properties:
        panel-width:
          maximum: 400
        panel-height:
          minimum: 16
          maximum: 300
        firmware-name: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd-2in13-v4", "solomon,ssd1680";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            power-supply = <&epaper_supply>;
            rotation = <90>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1681";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            panel-width = <200>;
            panel-height = <200>;
            width-mm = <28>;
            height-mm = <28>;
            inks = "black", "white", "red";
        };
    };
