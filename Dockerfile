FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode --quiet -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 treadmill && install -d -o treadmill /data
COPY --from=build /src/node/target/lib /opt/treadmill/lib
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8080 8081 8070 50051
HEALTHCHECK --interval=5s --timeout=3s --start-period=20s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /v1/-/healthy HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["java", "-XX:+UseSerialGC", "-jar", "/opt/treadmill/lib/treadmill.jar"]
# A container's loopback is its own, so the host reaches the node only if it listens more widely.
CMD ["start", "--host", "0.0.0.0", "--data-dir", "/data"]
