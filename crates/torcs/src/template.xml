<?xml version="1.0" encoding="UTF-8"?>
<params name="track" type="trackdef" mode="mw">
  <section name="Header">
    <attstr name="name" val="{name}"/>
    <attstr name="category" val="road"/>
    <attnum name="version" val="4"/>
    <attstr name="author" val="Hairpin"/>
    <attstr name="description" val="Exported from Hairpin"/>
  </section>
  <section name="Surfaces">
    <section name="road">
      <attnum name="friction" val="1.2"/>
      <attnum name="rolling resistance" val="0.001"/>
      <attstr name="texture name" val="tr-road1.rgb"/>
      <attstr name="texture type" val="continuous"/>
      <attnum name="texture size" val="20"/>
    </section>
    <section name="verge">
      <attnum name="friction" val="0.8"/>
      <attnum name="rolling resistance" val="0.01"/>
      <attstr name="texture name" val="tr-grass6.rgb"/>
      <attstr name="texture type" val="continuous"/>
      <attnum name="texture size" val="4"/>
    </section>
    <section name="wall">
      <attnum name="friction" val="0"/>
      <attnum name="rolling resistance" val="0.001"/>
      <attstr name="texture name" val="tr-wall.rgb"/>
      <attstr name="texture type" val="continuous"/>
      <attnum name="texture size" val="2"/>
      <attnum name="dammage" val="10"/>
      <attnum name="rebound" val="0.5"/>
    </section>
  </section>
  <section name="Graphic">
    <attstr name="3d description" val="{model}"/>
    <attstr name="background image" val="background.png"/>
    <section name="Terrain Generation">
      <attnum name="track step" unit="m" val="10"/>
      <attnum name="border margin" unit="m" val="150"/>
      <attnum name="border step" unit="m" val="30"/>
      <attnum name="border height" unit="m" val="10"/>
      <attstr name="surface" val="verge"/>
    </section>
  </section>
  <section name="Main Track">
    <attnum name="width" unit="m" val="{width_m}"/>
    <attstr name="surface" val="road"/>
    <section name="Left Side">
      <attnum name="width" unit="m" val="{verge_m}"/>
      <attstr name="surface" val="verge"/>
      <attstr name="banking type" val="tangent"/>
    </section>
    <section name="Left Barrier">
      <attstr name="style" val="wall"/>
      <attnum name="height" unit="m" val="0.85"/>
      <attnum name="width" unit="m" val="0.3"/>
      <attstr name="surface" val="wall"/>
    </section>
    <section name="Right Side">
      <attnum name="width" unit="m" val="{verge_m}"/>
      <attstr name="surface" val="verge"/>
      <attstr name="banking type" val="tangent"/>
    </section>
    <section name="Right Barrier">
      <attstr name="style" val="wall"/>
      <attnum name="height" unit="m" val="0.85"/>
      <attnum name="width" unit="m" val="0.3"/>
      <attstr name="surface" val="wall"/>
    </section>
    <section name="Track Segments">
{segments}    </section>
  </section>
</params>
