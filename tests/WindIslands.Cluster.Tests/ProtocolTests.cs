using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Parcels;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

public sealed class ProtocolTests : IDisposable
{
    private readonly ActorSystem _system = new Network(Hocon.Default, null, null, null, IsInsecure: false).Start(
        new("127.0.0.1", 0),
        () => "",
        "worker"
    );

    public void Dispose() => _system.Dispose();

    [Fact]
    public void Every_message_at_its_largest_fits_a_frame_and_comes_back_unchanged()
    {
        var frame = _system.Settings.Config.GetByteSize("akka.remote.dot-netty.tcp.maximum-frame-size");
        var messages = Largest();
        Assert.Equal(
            typeof(IMessage)
                .Assembly.GetTypes()
                .Where(type => type.IsClass && type.IsAssignableTo(typeof(IMessage)))
                .ToHashSet(),
            messages.Select(message => message.GetType()).ToHashSet()
        );

        foreach (var message in messages)
        {
            var serializer = Assert.IsType<AllowListSerializer>(_system.Serialization.FindSerializerFor(message));
            var bytes = serializer.ToBinary(message);
            Assert.InRange(bytes.Length, 1, frame.Value - 10_000);
            var copy = serializer.FromBinary(bytes, null);
            Assert.IsType(message.GetType(), copy);
            Assert.Equal(bytes, serializer.ToBinary(copy));
            if (message is Assignment assignment)
                Assert.Equal(assignment.Berths, ((Assignment)copy).Berths);
            else
                Assert.Equivalent(message, copy);
        }
    }

    [Fact]
    public void A_type_outside_the_list_is_refused_alone_or_inside_an_allowed_one()
    {
        var open = new HyperionSerializer((ExtendedActorSystem)_system);
        var guarded = _system.Serialization.FindSerializerFor(new Welcome());
        Assert.IsType<Welcome>(guarded.FromBinary(open.ToBinary(new Welcome()), null));
        Assert.Throws<SerializationException>(() => guarded.FromBinary(open.ToBinary(new Stranger()), null));
        Assert.Throws<SerializationException>(() =>
            guarded.FromBinary(open.ToBinary(new Assignment(1, 1, [new(new Odd(), 0, 1)])), null)
        );
    }

    [Fact]
    public void Json_is_neither_written_nor_read()
    {
        Assert.Throws<SerializationException>(() => _system.Serialization.Serialize(new Version(1, 2)));
        Assert.Throws<SerializationException>(() =>
            _system.Serialization.Deserialize("{}"u8.ToArray(), 1, typeof(object))
        );
    }

    private IMessage[] Largest()
    {
        static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];
        var islands = Many(RunStatus.MostIslands, i => new HistoryRow(9, i, 1L << 40, 1.5, i == 0 ? null : 2.5, 3.5));
        var moves = Many(RunStatus.MostMigrations, i => new MigrationRow(50, i, i + 1, 3, 2, true));
        var name = new string('n', 100);
        var parcel = new Parcel(Cargo.Migrants, 1, 2, 3);
        var node = _system.ActorOf(Props.Empty);
        return
        [
            new Report(
                name,
                4,
                Standing.Leaving,
                new(1, 2, Many(3000, i => i), 3, new(1, 2, 3.5, 4, 5), islands, moves)
            ),
            new Welcome(),
            new Assignment(1, 2, Many(1000, i => new Berth(i == 0 ? node : _system.ActorOf(Props.Empty), i, 1))),
            new Pace(1, 2, [3, 4, 5], 6, 7, 8),
            new Dismissal(),
            new Fetch(parcel, 4),
            new Piece(parcel, 0, 1, new byte[Shelf.PieceBytes]),
            new RunStatus
            {
                Study = name,
                Phase = Phase.Searching,
                GenerationLimit = 5,
                SecondsLeft = 1.5,
                Objective = Objective.Cable,
                Best = islands[1] with { },
                Trend = Many(128, i => i * 0.5),
                Nodes = Many(RunStatus.MostNodes, i => new NodeStatus($"{name}{i}", "working", 1, i, 1, 2.5)),
                Islands = islands,
                Migrations = moves,
                Events = Many(RunStatus.MostEvents, i => new RunEvent(i, 1, new('e', 1500))),
            },
        ];
    }

    private sealed record Stranger : IMessage;

    private sealed class Odd : MinimalActorRef
    {
        public override ActorPath Path { get; } = new RootActorPath(Address.AllSystems) / "odd";

        public override IActorRefProvider Provider => null;

        public override Akka.Util.ISurrogate ToSurrogate(ActorSystem system) => new OddSurrogate();
    }

    private sealed class OddSurrogate : Akka.Util.ISurrogate
    {
        public Akka.Util.ISurrogated FromSurrogate(ActorSystem system) => new Odd();
    }
}
