using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;

namespace WindIslands.Cluster.Protocol;

/// <summary>Takes the place of the serializer of Akka's requests to start an actor on another node.</summary>
internal sealed class DeploymentRefuser(ExtendedActorSystem system) : Serializer(system)
{
    /// <summary>That of Akka's DaemonMsgCreateSerializer.</summary>
    public override int Identifier => 3;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => throw new SerializationException("Remote deployment is off.");

    public override object FromBinary(byte[] bytes, Type type)
    {
        system.EventStream.Publish(new MessageRefused());
        throw new SerializationException("Remote deployment is off.");
    }
}
