# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/epaper-second.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The second controller of an SPI e-paper panel

maintainers:
  - The epaper developers <maintainers@users.noreply.epaper.example>

description:
  Wide glass has a controller with a chip select of its own for each half. This
  node holds the second chip select; the panel's node has all else, and points
  here with second-controller.

properties:
  compatible:
    const: eink,second-controller

  reg:
    maxItems: 1

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The panel's node sets the clock for both.

required:
  - compatible
  - reg

additionalProperties: false
