<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.fieldfuse.io.readers">
    <reader class="org.example.formats.ProbeLogReader"/>
  </extension>
  <extension point="org.fieldfuse.io.writers">
    <writer class="org.example.formats.XyzWriter"/>
  </extension>
  <extension point="org.fieldfuse.solver.placements">
    <placement class="org.example.formats.RandomPlacement"/>
  </extension>
</plugin>
