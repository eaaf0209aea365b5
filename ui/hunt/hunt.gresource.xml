<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/hunt">
    <file>address-cell.ui</file>
    <file>cutter.ui</file>
    <file>find-list.ui</file>
    <file>hunt-page.ui</file>
    <file>length-cell.ui</file>
    <file>likeness-cell.ui</file>
    <file>name-cell.ui</file>
  </gresource>
</gresources>
