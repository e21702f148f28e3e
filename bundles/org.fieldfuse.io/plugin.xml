<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="readers" name="Data Readers" schema="schema/readers.exsd"/>
  <extension-point id="writers" name="Map Writers" schema="schema/writers.exsd"/>
  <!-- They are asked in this order, and the last takes any file. -->
  <extension point="org.fieldfuse.io.readers">
    <reader class="org.fieldfuse.io.internal.read.PackedFile$Format"/>
    <reader class="org.fieldfuse.io.internal.read.NetCdfFile$Format"/>
    <reader class="org.fieldfuse.io.internal.read.GeoTiffFile$Format"/>
    <reader class="org.fieldfuse.io.internal.read.ParquetFile$Format"/>
    <reader class="org.fieldfuse.io.internal.read.PointFile"/>
    <reader class="org.fieldfuse.io.internal.read.SeaBirdFile$Format"/>
    <reader class="org.fieldfuse.io.internal.read.NmeaLog"/>
    <reader class="org.fieldfuse.io.internal.read.AsciiGridFile$Format"/>
    <reader class="org.fieldfuse.io.internal.read.TextRows$Format"/>
  </extension>
  <extension point="org.fieldfuse.io.writers">
    <writer class="org.fieldfuse.io.internal.write.GeoTiffMapWriter"/>
    <writer class="org.fieldfuse.io.internal.write.NetCdfMapWriter"/>
    <writer class="org.fieldfuse.io.internal.write.CsvMapWriter"/>
    <writer class="org.fieldfuse.io.internal.write.AsciiGridMapWriter"/>
  </extension>
</plugin>
