<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.fieldfuse.io.writers">
    <writer class="org.fieldfuse.charts.internal.PictureMapWriter"/>
  </extension>
  <extension point="org.fieldfuse.study.reports">
    <report class="org.fieldfuse.charts.internal.Report"/>
  </extension>
</plugin>
