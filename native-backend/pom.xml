<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pyxc</groupId>
    <artifactId>pyxc-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>pyxc-native-backend</artifactId>
  <description>The LLVM back end of Pyxc: JIT, objects, libraries and executables.</description>

  <dependencies>
    <dependency>
      <groupId>org.pyxc</groupId>
      <artifactId>pyxc-language</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>llvm-platform</artifactId>
      <version>${llvm.version}</version>
    </dependency>
  </dependencies>
</project>
