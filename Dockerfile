FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -Dassembly.skipAssembly -pl cli -am package

FROM eclipse-temurin:17-jre AS base
COPY --from=build /source/config/healthcheck /opt/eegflow/
RUN useradd --uid 10001 --home-dir /var/lib/eegflow --no-create-home --shell /usr/sbin/nologin eegflow \
    && install -d -o eegflow -g eegflow /var/lib/eegflow /var/lib/eegflow/drop
USER 10001
WORKDIR /var/lib/eegflow
# Other containers can reach this address, so the services also demand EEGFLOW_TOKEN.
ENV EEGFLOW_BIND=0.0.0.0
ENV EEGFLOW_PORT=8080
ENV EEGFLOW_PLUGINS=/opt/eegflow/plugins
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["/opt/eegflow/healthcheck"]

# One service and its libraries: --target service --build-arg SERVICE=feature-service
FROM base AS service
ARG SERVICE
COPY --from=build /source/${SERVICE}/target/${SERVICE}.jar /opt/eegflow/service.jar
COPY --from=build /source/${SERVICE}/target/lib /opt/eegflow/lib
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:MaxNewSize=64m", "-Dfile.encoding=UTF-8", "-jar", "/opt/eegflow/service.jar"]

# The default: the eegflow command, with every service and the broker.
FROM base AS cli
COPY --from=build /source/eegflow /source/cli/target/eegflow.jar /opt/eegflow/
COPY --from=build /source/cli/target/lib /opt/eegflow/lib
ENTRYPOINT ["/opt/eegflow/eegflow"]
CMD ["--help"]
