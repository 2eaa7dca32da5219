using Akka.Actor;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Coordination;

/// <summary>What a coordinator needs where others can join its run.</summary>
/// <param name="Study">For the workers to fetch.</param>
/// <param name="Relay">The <see cref="FollowerRelay"/>.</param>
internal sealed record ClusterLink(EncodedStudy Study, IActorRef Relay);
