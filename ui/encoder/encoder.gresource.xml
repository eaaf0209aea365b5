<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/encoder">
    <file>encoder-panel.ui</file>
  </gresource>
</gresources>
