using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Files;
using WindIslands.Formats.Turbines;
using WindIslands.Search.Studies;

namespace WindIslands;

/// <summary>The turbines of one farm. It never changes, and belongs to no study, so several can score it.</summary>
public sealed class FarmLayout
{
    /// <summary>Makes a layout from a copy of the positions.</summary>
    /// <param name="turbines">From 1 to 10,000.</param>
    /// <exception cref="InvalidInputException">There are none or too many, or a coordinate is out of range.</exception>
    public FarmLayout(IEnumerable<TurbinePosition> turbines)
    {
        ArgumentNullException.ThrowIfNull(turbines);
        Turbines = [.. turbines.Take(Limits.Turbines + 1)];
        if (Turbines.Count is 0 or > Limits.Turbines)
            throw Refusal($"A layout must have from 1 to {Limits.Turbines:N0} turbines.");
        foreach (var (index, (x, y)) in Turbines.Index())
        {
            if (!IsCoordinate(x) || !IsCoordinate(y))
                throw Refusal($"Turbine {index + 1} is at ({x}, {y}). Give metres within ±{Limits.Coordinate:N0}.");
        }
    }

    /// <summary>The turbines, in the order given.</summary>
    public IReadOnlyList<TurbinePosition> Turbines { get; }

    /// <summary>The network that a study gave it, which holds under that study's rules alone.</summary>
    private (CableRules? Rules, CableNetwork? Network) Cabling { get; init; }

    internal static FarmLayout Of(NamedLayout layout, Study study)
    {
        var types = study.OtherTypes is null ? null : study.Types();
        return new(layout.Turbines.Select(PositionOf)) { Cabling = (study.Part<CableRules>(), layout.Network) };

        TurbinePosition PositionOf(Turbine turbine, int index)
        {
            var (x, y) = study.Frame.ToMap(turbine.Position);
            return new(x, y) { Name = NullIfEmpty(layout.Names?[index]), Type = types?[turbine.Type].Name };
        }
    }

    /// <exception cref="InputException">A turbine has a type that the study lacks.</exception>
    internal NamedLayout ToNamedLayout(Study study)
    {
        var types = StudyTypes.Of(study);
        return new([.. Turbines.Select(TurbineOf)], [.. Turbines.Select(turbine => turbine.Name ?? "")])
        {
            Network = ReferenceEquals(Cabling.Rules, study.Part<CableRules>()) ? Cabling.Network : null,
        };

        Turbine TurbineOf(TurbinePosition turbine) =>
            new(
                study.Frame.FromMap(new(turbine.X, turbine.Y)),
                types.IndexOf(turbine.Type, cause => new($"layout: {cause}"))
            );
    }

    private static string? NullIfEmpty(string? name) => name is "" ? null : name;

    /// <summary>NaN fails the comparison too.</summary>
    private static bool IsCoordinate(double metres) => Math.Abs(metres) <= Limits.Coordinate;

    private static InvalidInputException Refusal(FormattableString message) =>
        new(FormattableString.Invariant(message));
}

/// <summary>Where one turbine stands, in the coordinates of a result's <c>x</c> and <c>y</c>.</summary>
/// <param name="X">East, in metres or in the feet of the site's system.</param>
/// <param name="Y">North, likewise.</param>
public readonly record struct TurbinePosition(double X, double Y)
{
    /// <summary>What messages call this turbine. Without a name it is T1, T2 and so on, by its place.</summary>
    public string? Name { get; init; }

    /// <summary>Its name among the study's <c>turbine_types</c>. Null stands for the default type.</summary>
    public string? Type { get; init; }
}
