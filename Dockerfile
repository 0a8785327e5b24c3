FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -Dassembly.skipAssembly -pl cli -am package

FROM eclipse-temurin:17-jre
COPY --from=build /source/eegflow /source/config/healthcheck /source/cli/target/eegflow.jar /opt/eegflow/
COPY --from=build /source/cli/target/lib /opt/eegflow/lib
RUN useradd --uid 10001 --home-dir /var/lib/eegflow --no-create-home --shell /usr/sbin/nologin eegflow \
    && install -d -o eegflow -g eegflow /var/lib/eegflow /var/lib/eegflow/drop

USER 10001
WORKDIR /var/lib/eegflow
# Other containers can reach this address, so the services also demand EEGFLOW_TOKEN.
ENV EEGFLOW_BIND=0.0.0.0
ENV EEGFLOW_PORT=8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["/opt/eegflow/healthcheck"]
ENTRYPOINT ["/opt/eegflow/eegflow"]
CMD ["--help"]
