namespace WindIslands.Cluster.Protocol;

/// <summary>
/// What may cross the network. Each message states how things stand and is repeated until it has had its effect, so one
/// that is lost, late or doubled changes nothing. After any change to a message or to a type inside one, raise
/// <c>protocol</c> in hocon/cluster.conf, once for each release. A new message also needs its types listed in
/// <see cref="AllowListSerializer"/>, and a sample in the tests' LargestMessages.
/// </summary>
internal interface IMessage;
