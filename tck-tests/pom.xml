<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pyxc</groupId>
    <artifactId>pyxc-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>pyxc-tck-tests</artifactId>
  <description>Language cases on every engine, and end-to-end tests.</description>

  <dependencies>
    <dependency>
      <groupId>org.pyxc</groupId>
      <artifactId>pyxc-launcher</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
