using Akka.Actor;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Coordination;

/// <summary>What a coordinator needs where others can join its run.</summary>
/// <param name="Study">For the workers to fetch.</param>
/// <param name="Relay">The <see cref="FollowerRelay"/>. Null for a scenario of a sweep, which has no standby.</param>
internal sealed record ClusterLink(EncodedStudy Study, IActorRef? Relay);
