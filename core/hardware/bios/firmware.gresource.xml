<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/firmware">
    <file>pcjr.bin</file>
    <file>ps2.bin</file>
    <file>cartridge.bin</file>
    <file>dos.bin</file>
    <file>system.bin</file>
  </gresource>
</gresources>
