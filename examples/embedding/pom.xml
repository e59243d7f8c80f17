<?xml version="1.0" encoding="UTF-8"?>
<!-- After `./build install` in Pyxc's checkout, run `mvn -q compile exec:exec` here, on JDK 25. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>embedding</artifactId>
  <version>1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
    <pyxc.version>0.1.0</pyxc.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pyxc</groupId>
      <artifactId>pyxc-language</artifactId>
      <version>${pyxc.version}</version>
    </dependency>
    <!-- Only for pyxc.Backend=llvm. `.mvn/maven.config` names the one platform whose LLVM to fetch. -->
    <dependency>
      <groupId>org.pyxc</groupId>
      <artifactId>pyxc-native-backend</artifactId>
      <version>${pyxc.version}</version>
      <scope>runtime</scope>
    </dependency>
    <!-- Only on a stock JDK, where the flags below have it compile what the interpreter runs. -->
    <dependency>
      <groupId>org.graalvm.compiler</groupId>
      <artifactId>compiler</artifactId>
      <version>25.0.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
      <!-- Gives each jar's path a property. -->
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
          <arguments>
            <argument>--enable-native-access=ALL-UNNAMED</argument>
            <argument>--sun-misc-unsafe-memory-access=allow</argument>
            <argument>-XX:+UnlockExperimentalVMOptions</argument>
            <argument>-XX:+EnableJVMCI</argument>
            <argument>--upgrade-module-path=${org.graalvm.compiler:compiler:jar}</argument>
            <argument>--module-path=${org.graalvm.truffle:truffle-compiler:jar}:${org.graalvm.sdk:word:jar}:${org.graalvm.sdk:collections:jar}</argument>
            <argument>--class-path</argument>
            <classpath/>
            <argument>org.example.Main</argument>
          </arguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
