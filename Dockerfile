# Any of the five services: docker build --build-arg SERVICE=geo -t lore-geo:0.1.0 .
# The build stage does not depend on SERVICE, so the five images share it.

FROM debian:12.12-slim AS build
RUN apt-get update -qq && apt-get install -y -qq --no-install-recommends default-jdk-headless maven
COPY . /src
RUN /src/scripts/image/build /out

FROM debian:12.12-slim
ARG SERVICE
COPY scripts/lib /opt/lore/scripts/lib
COPY scripts/image /opt/lore/scripts/image
RUN /opt/lore/scripts/image/install "$SERVICE"
COPY --from=build /out/$SERVICE /opt/lore/service

ENV LORE_HTTP_HOST=0.0.0.0 \
    LORE_HTTP_PORT=8080 \
    LORE_LOG_JSON=true \
    LORE_SCRATCH=/scratch \
    LORE_DRAIN_SECONDS=15 \
    LC_ALL=C.UTF-8
USER 10001:10001
# The only place that a service writes to.
VOLUME /scratch
WORKDIR /scratch
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=5m CMD ["/opt/lore/scripts/image/ready"]
ENTRYPOINT ["/opt/lore/scripts/image/start", "/opt/lore/service"]
