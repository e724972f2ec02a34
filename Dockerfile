FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode --quiet --projects cli --also-make -Dmaven.test.skip=true package \
  && mkdir /opt/treadmill \
  && tar -xzf cli/target/treadmill-*.tar.gz -C /opt/treadmill --strip-components=1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/treadmill /opt/treadmill
ENV PATH=/opt/treadmill/bin:$PATH
# The first run fills the start-up cache, which the ordinary user could not write.
RUN treadmill --version && useradd --system --uid 10001 treadmill && install -d -o treadmill /data
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8080 8081 8090 8070 50051
HEALTHCHECK --interval=5s --timeout=3s --start-period=20s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /v1/-/healthy HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["treadmill"]
# A container's loopback is its own, so the host reaches the node only if it listens more widely.
CMD ["start", "--host", "0.0.0.0", "--data-dir", "/data"]
