<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.fieldfuse.covariance.families">
    <family class="org.example.cauchy.Cauchy"/>
  </extension>
</plugin>
