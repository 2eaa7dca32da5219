using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace WindIslands.Cluster.Protocol;

/// <summary>On the local event stream when a peer sent something outside the allow-list.</summary>
internal sealed record MessageRefused;

/// <summary>Takes the place of Akka's JSON serializer, which no setting stops from reading.</summary>
internal sealed class RefusingSerializer(ExtendedActorSystem system) : Serializer(system)
{
    /// <summary>Akka passes the JSON serializer's settings, of which none matters here.</summary>
    public RefusingSerializer(ExtendedActorSystem system, Config _)
        : this(system) { }

    /// <summary>That of Akka's NewtonSoftJsonSerializer.</summary>
    public override int Identifier => 1;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"{obj.GetType()} is not a message of the protocol.");

    public override object FromBinary(byte[] bytes, Type type)
    {
        system.EventStream.Publish(new MessageRefused());
        throw new SerializationException("JSON messages are refused.");
    }
}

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
