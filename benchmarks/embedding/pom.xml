<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.pyxc</groupId>
  <artifactId>pyxc-embedding-benchmark</artifactId>
  <version>0.1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
    <graalvm.version>25.0.1</graalvm.version>
    <jmh.version>1.37</jmh.version>
    <jmh.options/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pyxc</groupId>
      <artifactId>pyxc-language</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.pyxc</groupId>
      <artifactId>pyxc-native-backend</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.graalvm.compiler</groupId>
      <artifactId>compiler</artifactId>
      <version>${graalvm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.graalvm.js</groupId>
      <artifactId>js-language</artifactId>
      <version>${graalvm.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution><goals><goal>properties</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <commandlineArgs>
            --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow
            -XX:+UnlockExperimentalVMOptions -XX:+EnableJVMCI
            "--upgrade-module-path=${org.graalvm.compiler:compiler:jar}"
            "--module-path=${org.graalvm.truffle:truffle-compiler:jar}:${org.graalvm.sdk:word:jar}:${org.graalvm.sdk:collections:jar}"
            --class-path %classpath org.openjdk.jmh.Main -foe true ${jmh.options}
          </commandlineArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
