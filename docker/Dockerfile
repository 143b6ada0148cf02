# Build from the project's root: docker build -f docker/Dockerfile -t heliostream:0.2.0 .
FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip=true package

# Not Alpine: RocksDB's native library needs glibc.
FROM eclipse-temurin:17.0.17_10-jre-jammy
RUN groupadd --gid 10001 heliostream \
 && useradd --uid 10001 --gid 10001 --no-create-home --shell /usr/sbin/nologin heliostream \
 && install -d -o heliostream -g heliostream /var/lib/heliostream
COPY --from=build /source/app/target/heliostream.jar /source/LICENSE /opt/heliostream/
COPY docker/probe /usr/local/bin/probe
USER 10001:10001
WORKDIR /var/lib/heliostream
VOLUME /var/lib/heliostream
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=120s CMD ["probe", "127.0.0.1", "8080", "/health/ready"]
ENTRYPOINT ["java", "-XX:+UseSerialGC", "-XX:MaxRAMPercentage=50", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/heliostream/heliostream.jar"]
CMD ["run", "/etc/heliostream/site.yaml"]
