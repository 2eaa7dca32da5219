using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Akka.Util;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

public sealed class ProtocolTests : IDisposable
{
    /// <summary>Room in a frame for Akka's envelope around a message.</summary>
    private const int EnvelopeBytes = 10_000;

    private const int JsonSerializerId = 1;

    private readonly ActorSystem _system = Loopback.StartSystem();

    /// <summary>Found by reflection, so a new message fails here until <see cref="LargestMessages"/> has one.</summary>
    public static TheoryData<string> MessageNames =>
        [.. typeof(IMessage).Assembly.GetTypes().Where(IsMessage).Select(type => type.Name)];

    public void Dispose() => _system.Dispose();

    [Theory]
    [MemberData(nameof(MessageNames))]
    public void A_message_at_its_largest_fits_a_frame_and_comes_back_unchanged(string name)
    {
        var message = Assert.Single(LargestMessages.In(_system), each => each.GetType().Name == name);
        var serializer = Assert.IsType<AllowListSerializer>(_system.Serialization.FindSerializerFor(message));
        var frameBytes = _system.Settings.Config.GetByteSize("akka.remote.dot-netty.tcp.maximum-frame-size")!.Value;

        var bytes = serializer.ToBinary(message);
        var copy = serializer.FromBinary<object>(bytes);

        Assert.InRange(bytes.Length, 1, frameBytes - EnvelopeBytes);
        Assert.IsType(message.GetType(), copy);
        Assert.Equal(bytes, serializer.ToBinary(copy));
        AssertSameContent(message, copy);
    }

    [Fact]
    public void A_type_outside_the_list_is_refused_alone_or_inside_an_allowed_one()
    {
        var unguarded = new HyperionSerializer((ExtendedActorSystem)_system);
        var guarded = _system.Serialization.FindSerializerFor(new Dismissal());
        object Receive(object message) => guarded.FromBinary<object>(unguarded.ToBinary(message));
        var unlistedInside = new Assignment(Epoch: 1, Generation: 1, [new(new UnlistedRef(), First: 0, Count: 1)]);

        Assert.IsType<Dismissal>(Receive(new Dismissal()));
        Assert.Throws<SerializationException>(() => Receive(new UnlistedMessage()));
        Assert.Throws<SerializationException>(() => Receive(unlistedInside));
    }

    [Fact]
    public void Json_is_neither_written_nor_read()
    {
        var serialization = _system.Serialization;

        Assert.Throws<SerializationException>(() => serialization.Serialize(new Version(1, 2)));
        Assert.Throws<SerializationException>(() =>
            serialization.Deserialize([.. "{}"u8], JsonSerializerId, typeof(object))
        );
    }

    private static bool IsMessage(Type type) => type.IsClass && type.IsAssignableTo(typeof(IMessage));

    /// <summary>xUnit's equivalence would descend into an actor's reference, and ignores the order of bytes.</summary>
    private static void AssertSameContent(IMessage message, object copy)
    {
        switch (message, copy)
        {
            case (Assignment sent, Assignment received):
                Assert.Equal(sent.Ranges, received.Ranges);
                Assert.Equal(sent, received with { Ranges = sent.Ranges });
                break;
            case (LeaseList sent, LeaseList received):
                Assert.Equal(sent.Leases, received.Leases);
                Assert.Equal(sent.Sequence, received.Sequence);
                break;
            case (Chunk sent, Chunk received):
                Assert.Equal(sent.Bytes, received.Bytes);
                Assert.Equal(sent, received with { Bytes = sent.Bytes });
                break;
            case (NodeReport sent, NodeReport received):
                Assert.Equal(sent.JobServer, received.JobServer);
                Assert.Equivalent(sent with { JobServer = null }, received with { JobServer = null });
                break;
            case (KeepAlive sent, KeepAlive received):
                Assert.Equal(sent.Standbys, received.Standbys);
                Assert.Equal(sent.SpareCores, received.SpareCores);
                break;
            case (JobRequest sent, JobRequest received):
                Assert.Equal(sent.Job.Bytes, received.Job.Bytes);
                Assert.Equal(sent, received with { Job = received.Job with { Bytes = sent.Job.Bytes } });
                break;
            case (JobReply sent, JobReply received):
                Assert.Equal(sent.Result.Bytes, received.Result.Bytes);
                Assert.Equal(sent, received with { Result = received.Result with { Bytes = sent.Result.Bytes } });
                break;
            default:
                Assert.Equivalent(message, copy);
                break;
        }
    }

    private sealed record UnlistedMessage : IMessage;

    private sealed class UnlistedRef : MinimalActorRef
    {
        public override ActorPath Path { get; } = new RootActorPath(Address.AllSystems) / "unlisted";

        public override IActorRefProvider Provider => null!;

        public override ISurrogate ToSurrogate(ActorSystem system) => new UnlistedSurrogate();
    }

    private sealed class UnlistedSurrogate : ISurrogate
    {
        public ISurrogated FromSurrogate(ActorSystem system) => new UnlistedRef();
    }
}
