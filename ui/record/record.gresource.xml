<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/record">
    <file>audition-bar.ui</file>
    <file>input-bar.ui</file>
    <file>prompter.ui</file>
    <file>record-page.ui</file>
    <file>take-panel.ui</file>
    <file>take-view.ui</file>
  </gresource>
</gresources>
