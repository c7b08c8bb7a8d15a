# docker build -t scriptcrawl .
# docker run --rm -v "$PWD:/data" --user "$(id -u)" scriptcrawl run /opt/scriptcrawl/spiders/ftn.csx -O ftn.csv

FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
WORKDIR /source
COPY . .
RUN scripts/package "linux-$(echo "$TARGETARCH" | sed s/amd64/x64/)" /archive \
    && mkdir /scriptcrawl \
    && tar -xzf /archive/*.tar.gz -C /scriptcrawl --strip-components 1

FROM debian:bookworm-slim
RUN apt-get update \
    && apt-get install --yes --no-install-recommends ca-certificates libssl3 libstdc++6 tzdata \
    && rm -rf /var/lib/apt/lists/* \
    && install -d -o 1000 /data
COPY --from=build /scriptcrawl /opt/scriptcrawl

# Any user can write there, so that --user works with any number.
ENV HOME=/tmp PATH=/opt/scriptcrawl:$PATH
USER 1000
WORKDIR /data
ENTRYPOINT ["scriptcrawl"]
