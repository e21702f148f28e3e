<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>org.example.parent</artifactId>
  <version>1.0.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <!-- Build with: mvn verify -Dfieldfuse.site=file:/path/to/p2-site -->
  <properties>
    <!-- The build fails if the RMSE of the study is above this. -->
    <most.rmse>0.2</most.rmse>
    <tycho.version>4.0.13</tycho.version>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <modules>
    <module>org.example.cauchy</module>
    <module>org.example.cauchy.tests</module>
  </modules>

  <repositories>
    <repository>
      <id>fieldfuse</id>
      <layout>p2</layout>
      <url>${fieldfuse.site}</url>
    </repository>
  </repositories>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-maven-plugin</artifactId>
        <version>${tycho.version}</version>
        <extensions>true</extensions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <!-- JUnit comes from Maven, and all else from the site. -->
          <target><file>${maven.multiModuleProjectDirectory}/junit.target</file></target>
          <executionEnvironment>JavaSE-17</executionEnvironment>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <systemProperties><most.rmse>${most.rmse}</most.rmse></systemProperties>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
