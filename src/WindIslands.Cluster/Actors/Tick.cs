using WindIslands.Cluster.Configuration;

namespace WindIslands.Cluster.Actors;

/// <summary>Comes at every <see cref="Timing.Tick"/>: time to repeat whatever may have been lost.</summary>
internal sealed record Tick;
