# Build from the top of the checkout:  docker build -f deploy/Dockerfile -t windislands .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/WindIslands.Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/runtime:10.0
COPY --from=build /app /app
RUN install -d -o 1654 -g 1654 /work
WORKDIR /work
# The image's own unprivileged user, by number so that Kubernetes can tell that it is not root.
USER 1654:1654
EXPOSE 7000
ENTRYPOINT ["dotnet", "/app/windislands.dll"]
