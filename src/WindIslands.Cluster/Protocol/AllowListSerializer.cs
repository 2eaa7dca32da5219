using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Hyperion;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Protocol;

/// <summary>Hyperion, reading no type but the protocol's own.</summary>
internal sealed class AllowListSerializer(ExtendedActorSystem system)
    : HyperionSerializer(system, HyperionSerializerSettings.Default.WithTypeFilter(new Filter()))
{
    public static IReadOnlyList<Type> Allowed { get; } =
    [
        typeof(Report),
        typeof(Standing),
        typeof(Progress),
        typeof(Effort),
        typeof(Welcome),
        typeof(Assignment),
        typeof(Berth),
        typeof(Pace),
        typeof(Dismissal),
        typeof(Fetch),
        typeof(Piece),
        typeof(Parcel),
        typeof(Cargo),
        typeof(RunStatus),
        typeof(Phase),
        typeof(NodeStatus),
        typeof(RunEvent),
        typeof(Objective),
        typeof(HistoryRow),
        typeof(MigrationRow),
        typeof(ActorRefBase.Surrogate),
        typeof(int),
        typeof(double),
    ];

    public override object FromBinary(byte[] bytes, Type type)
    {
        try
        {
            return base.FromBinary(bytes, type) as IMessage
                ?? throw new SerializationException("It is not a message of the protocol.");
        }
        catch (SerializationException)
        {
            system.EventStream.Publish(new MessageRefused());
            throw;
        }
    }

    /// <summary>Hyperion asks by short name when it reads, and by assembly-qualified name when it prepares to write.</summary>
    private sealed class Filter : ITypeFilter
    {
        private static readonly Type[] Types = [.. Allowed, .. Allowed.Select(type => type.MakeArrayType())];

        private readonly TypeFilter _shortNames = Types
            .Aggregate(TypeFilterBuilder.Create(), (builder, type) => builder.Include(type))
            .Build();

        private readonly HashSet<string?> _longNames = [.. Types.Select(type => type.AssemblyQualifiedName)];

        public bool IsAllowed(string typeName) => _longNames.Contains(typeName) || _shortNames.IsAllowed(typeName);
    }
}

/// <summary>On the local event stream when a peer sent something outside the allow-list.</summary>
internal sealed record MessageRefused;
