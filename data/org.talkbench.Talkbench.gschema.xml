<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <!-- The values are libadwaita's colour schemes. -->
  <enum id="org.talkbench.Talkbench.Style">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="4"/>
  </enum>
  <schema id="org.talkbench.Talkbench" path="/org/talkbench/Talkbench/">
    <key name="width" type="i">
      <default>1280</default>
      <summary>Width of the window, in pixels</summary>
    </key>
    <key name="height" type="i">
      <default>720</default>
      <summary>Height of the window, in pixels</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="list-width" type="i">
      <default>280</default>
      <summary>Width of the vocabulary list, in pixels</summary>
    </key>
    <key name="show-encoder" type="b">
      <default>false</default>
      <summary>Whether the encoder panel is shown</summary>
    </key>
    <key name="style" enum="org.talkbench.Talkbench.Style">
      <default>'system'</default>
      <summary>Light or dark</summary>
    </key>
    <key name="recent" type="aaay">
      <default>[]</default>
      <summary>Recently opened files, each a list of paths</summary>
    </key>
  </schema>
</schemalist>
