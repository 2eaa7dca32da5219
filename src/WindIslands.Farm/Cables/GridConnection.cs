using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>Where the export cables come ashore. Each substation has one, which is straight.</summary>
/// <param name="PerMetre">The price of an export cable.</param>
internal sealed record Landfall(Point Position, double PerMetre);

/// <summary>What a farm's substations and export cables cost.</summary>
internal sealed record GridConnection(double Substations, double ExportMetres, double ExportCables)
{
    public static GridConnection None { get; } = new(0, 0, 0);

    public double Cost => Substations + ExportCables;
}
