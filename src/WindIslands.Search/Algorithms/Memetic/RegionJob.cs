using WindIslands.Farm.Layouts;
using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Problems;
using WindIslands.Search.Spaces;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Gives one region of a layout a generation's worth of annealing.</summary>
/// <param name="Best">The best score so far, without its layout. It sets what energy is worth in money.</param>
/// <param name="Random">The state of its stream.</param>
internal sealed record RegionJob(
    RegionalSearch Search,
    Offspring Offspring,
    RegionShare Share,
    Individual Best,
    ulong Random
) : IPortableJob<AnnealedRegion>
{
    public Layout Members => [.. Offspring.Layout.Skip(Share.First).Take(Share.Count)];

    public IEnumerable<int> Others => Enumerable.Range(0, Offspring.Layout.Count).Where(index => !Share.Holds(index));

    public static RegionJob Read(RegionalSearch search, StateReader reader) =>
        new(search, Offspring.Read(reader), RegionShare.Read(reader), reader.ReadIndividuals()[0], reader.ReadUInt64());

    public AnnealedRegion Run(Workspace workspace) => Search.Anneal(this, workspace);

    public void Write(StateWriter writer)
    {
        var sent = Search.IsLocal ? WithoutDistant() : this;
        writer.Write(nameof(RegionJob));
        sent.Offspring.Write(writer);
        sent.Share.Write(writer);
        writer.WriteIndividuals([Best]);
        writer.Write(Random);
    }

    public AnnealedRegion ReadResult(StateReader reader) =>
        new(reader.ReadLayout(), reader.ReadDouble(), reader.ReadInt64(), ReadOffer(reader), ReadOffer(reader));

    private static Offer? ReadOffer(StateReader reader) =>
        reader.ReadLayout() is [var turbine] ? new(turbine, reader.ReadDouble()) : null;

    private RegionJob WithoutDistant()
    {
        var near = Others.Select(index => Offspring.Layout[index]).Where(other => Search.IsNear(Share.Region, other));
        return this with
        {
            Offspring = Offspring with { Layout = [.. Members, .. near] },
            Share = Share with { First = 0 },
        };
    }
}

/// <summary>One region's part of a layout, and of what the whole farm may still take.</summary>
/// <param name="First">The index of its first turbine, which the others follow.</param>
/// <param name="Counts">The numbers of turbines that it may end with.</param>
/// <param name="HasRoom">
/// Whether it may use what is left under the quotas and ceilings. One region at a time may, since a share of that may be
/// too little for a turbine.
/// </param>
/// <param name="TransferredType">The type that regions pass to each other after this generation.</param>
internal sealed record RegionShare(
    Region Region,
    int First,
    int Count,
    TurbineCount Counts,
    bool HasRoom,
    int TransferredType
)
{
    public static RegionShare Read(StateReader reader) =>
        new(
            new(reader.ReadPoint(), new(reader.ReadPoint(), reader.ReadPoint())),
            reader.ReadInt32(),
            reader.ReadInt32(),
            new(reader.ReadInt32(), reader.ReadInt32()),
            reader.ReadBoolean(),
            reader.ReadInt32()
        );

    public bool Holds(int index) => index >= First && index < First + Count;

    public void Write(StateWriter writer)
    {
        Array.ForEach([Region.Axis, Region.Box.Min, Region.Box.Max], writer.WritePoint);
        Array.ForEach([First, Count, Counts.Min, Counts.Max], writer.Write);
        writer.Write(HasRoom);
        writer.Write(TransferredType);
    }
}

/// <param name="Step">The annealer's, in metres.</param>
internal sealed record AnnealedRegion(Layout Turbines, double Step, long Trials, Offer? Leaving, Offer? Joining)
    : IWritable
{
    public void Write(StateWriter writer)
    {
        writer.WriteLayout(Turbines);
        writer.Write(Step);
        writer.Write(Trials);
        foreach (var offer in new[] { Leaving, Joining })
        {
            writer.WriteLayout(offer is null ? [] : [offer.Turbine]);
            if (offer is not null)
                writer.Write(offer.Merit);
        }
    }
}
