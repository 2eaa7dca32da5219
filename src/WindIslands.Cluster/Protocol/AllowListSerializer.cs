using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Hyperion;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Protocol;

/// <summary>Hyperion, reading no type but the protocol's own.</summary>
internal sealed class AllowListSerializer(ExtendedActorSystem system)
    : HyperionSerializer(system, HyperionSerializerSettings.Default.WithTypeFilter(new AllowList()))
{
    private static readonly Type[] Messages =
    [
        typeof(NodeReport),
        typeof(KeepAlive),
        typeof(Assignment),
        typeof(Watermark),
        typeof(Dismissal),
        typeof(ChunkRequest),
        typeof(Chunk),
        typeof(RunStatus),
        typeof(Refusal),
        typeof(WorkerFailure),
        typeof(FollowerReport),
        typeof(CheckpointOffer),
        typeof(LeaseList),
        typeof(ScenarioFailure),
        typeof(JobRequest),
        typeof(JobReply),
        typeof(JobWithdrawal),
    ];

    private static readonly Type[] Fields =
    [
        typeof(Availability),
        typeof(WorkerSession),
        typeof(ArithmeticProof),
        typeof(EpochProgress),
        typeof(WorkCounters),
        typeof(IslandRange),
        typeof(BlobId),
        typeof(BlobKind),
        typeof(SpareCores),
        typeof(JobSlice),
        typeof(Phase),
        typeof(NodeStatus),
        typeof(NodeState),
        typeof(RunEvent),
        typeof(Lease),
        typeof(SweepStatus),
        typeof(ScenarioStatus),
        typeof(ScenarioPhase),
        typeof(HistoryRow),
        typeof(MigrationRow),
        typeof(ActorRefBase.Surrogate),
        typeof(int),
        typeof(double),
        typeof(string),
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

    /// <summary>Hyperion asks by short name when it reads, and by assembly-qualified name before it writes.</summary>
    private sealed class AllowList : ITypeFilter
    {
        private readonly TypeFilter _shortNames;
        private readonly HashSet<string?> _qualifiedNames;

        public AllowList()
        {
            Type[] elements = [.. Messages, .. Fields];
            Type[] allowed = [.. elements, .. elements.Select(type => type.MakeArrayType())];
            var builder = TypeFilterBuilder.Create();
            foreach (var type in allowed)
                builder.Include(type);
            _shortNames = builder.Build();
            _qualifiedNames = [.. allowed.Select(type => type.AssemblyQualifiedName)];
        }

        public bool IsAllowed(string typeName) => _qualifiedNames.Contains(typeName) || _shortNames.IsAllowed(typeName);
    }
}
