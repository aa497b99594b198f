<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.partita</groupId>
    <artifactId>partita</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>distributions</artifactId>
  <description>Tails and quantiles that keep their relative accuracy far from the centre.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>${commons-math.version}</version>
    </dependency>
  </dependencies>
</project>
