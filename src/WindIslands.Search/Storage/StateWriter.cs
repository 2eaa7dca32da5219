using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Populations;

namespace WindIslands.Search.Storage;

/// <summary>Writes islands and migrants as versioned little-endian bytes, for messages and checkpoints alike.</summary>
internal sealed class StateWriter : BinaryWriter
{
    /// <summary>Raise it when anything that is written here changes, an algorithm's own state included.</summary>
    public const byte Version = 3;

    private StateWriter(MemoryStream stream)
        : base(stream) => Write(Version);

    public static byte[] Written(Action<StateWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new StateWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    public void WriteArray<T>(IReadOnlyCollection<T> items, Action<T> writeItem)
    {
        Write(items.Count);
        foreach (var item in items)
            writeItem(item);
    }

    public void WriteDoubles(double[] numbers) => WriteArray(numbers, Write);

    public void WritePoint(Point point)
    {
        Write(point.X);
        Write(point.Y);
    }

    public void WriteLayout(Layout layout) => WriteArray(layout, WriteTurbine);

    public void WriteIndividuals(Individual[] individuals) => WriteArray(individuals, WriteIndividual);

    public void WriteNetwork(CableNetwork? network)
    {
        Write(network is not null);
        if (network is null)
            return;
        WriteArray(network.Substations, WriteSubstation);
        WriteArray(network.Cables, WriteCable);
    }

    private void WriteTurbine(Turbine turbine)
    {
        WritePoint(turbine.Position);
        Write7BitEncodedInt(turbine.Type);
    }

    private void WriteIndividual(Individual individual)
    {
        WriteLayout(individual.Layout);
        Write(individual.Score.EnergyMwh);
        Write(individual.Score.Cost);
        Write(individual.Score.CableMetres);
        Write(individual.Score.Violation);
        WriteDoubles(individual.Genes);
        WriteFinances(individual.Score.Finances);
        WriteNetwork(individual.Network);
    }

    private void WriteFinances(Finances finances)
    {
        Write(finances.AreKnown);
        if (!finances.AreKnown)
            return;
        Write(finances.YearlyCost);
        Write(finances.RecoveryFactor);
        Write(finances.DeliveredShare);
        Write(finances.Price ?? double.NaN);
    }

    private void WriteSubstation(Substation substation)
    {
        Write(substation.Name);
        WritePoint(substation.Position);
    }

    private void WriteCable(Cable cable)
    {
        Write(cable.Parent);
        WriteArray(cable.Via, WritePoint);
        Write7BitEncodedInt(cable.Type + 1 ?? 0);
    }
}
