using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Changes;

namespace WindIslands.Formats.Topics;

/// <summary>The changes from a result A to a result B, as <c>compare --json</c> and a revision's result.json give them.</summary>
internal record ChangesEntry
{
    /// <summary>Its key in result.json.</summary>
    public const string RevisionField = "revision";

    private const int MetreDecimals = 3;

    public required MoveEntry[] Moved { get; init; }
    public required string[] Added { get; init; }
    public required string[] Removed { get; init; }

    /// <summary>By the names of their turbines, among those that both have.</summary>
    public required string[] CablesChanged { get; init; }

    public required string[] TypesChanged { get; init; }
    public required string[] NightModesChanged { get; init; }
    public required MoveEntry[] SubstationsMoved { get; init; }
    public required HeadlineEntry A { get; init; }
    public required HeadlineEntry B { get; init; }

    /// <summary>Each turbine and substation that changed in any way, before and after. Those that stay come last.</summary>
    public required ChangeEntry[] Details { get; init; }

    /// <param name="frame">That of B, in whose metres both plans are.</param>
    public static ChangesEntry Of(LayoutChanges changes, HeadlineEntry a, HeadlineEntry b, CoordinateFrame frame)
    {
        ChangeEntry[] turbines = [.. changes.Turbines.Select(OfTurbine)];
        ChangeEntry[] substations = [.. changes.Substations.Select(OfSubstation)];
        return new()
        {
            Moved = Moves(turbines),
            Added = Names(change => change.Before is null),
            Removed = Names(change => change.After is null),
            CablesChanged = Names(change => change.CableChanged),
            TypesChanged = Names(change => change.TypeChanged),
            NightModesChanged = Names(change => change.NightModeChanged),
            SubstationsMoved = Moves(substations),
            A = a,
            B = b,
            Details =
            [
                .. turbines
                    .Concat(substations)
                    .OrderBy(each => each is { Metres: null, Before: not null, After: not null }),
            ],
        };

        string[] Names(Func<TurbineChange, bool> test) => [.. changes.Turbines.Where(test).Select(each => each.Name)];

        ChangeEntry OfTurbine(TurbineChange change)
        {
            // A cable that stays is left out.
            var withCable = change is { CableChanged: true } or { Before: null } or { After: null };
            return new(State(change.Before, changes.A), State(change.After, changes.B), Rounded(change.Metres));

            StateEntry? State(PlannedTurbine? turbine, FarmPlan plan) =>
                turbine is null
                    ? null
                    : At(turbine.Name, turbine.Position)! with
                    {
                        Type = change.TypeChanged ? turbine.Type : null,
                        NightMode = change.NightModeChanged ? turbine.NightMode : null,
                        Cable =
                            withCable && turbine.Cable is { } cable
                                ? new(plan.ParentOf(cable), cable.Type, Array.ConvertAll(cable.Path, Pair))
                                : null,
                    };
        }

        ChangeEntry OfSubstation(SubstationChange change) =>
            new(At(change.Name, change.Before), At(change.Name, change.After), Rounded(change.Metres), true);

        StateEntry? At(string name, Point? place) =>
            place is { } known && Pair(known) is [var x, var y] ? new(name, x, y) : null;

        double[] Pair(Point place)
        {
            var (x, y) = frame.ToMap(place).ToMillimetres();
            return [x, y];
        }
    }

    private static double? Rounded(double? metres) => metres is { } known ? Math.Round(known, MetreDecimals) : null;

    private static MoveEntry[] Moves(ChangeEntry[] changes) =>
        [
            .. changes
                .Where(each => each.Metres is not null)
                .Select(each => new MoveEntry(each.Name, each.Metres!.Value)),
        ];
}

internal sealed record MoveEntry(string Name, double Metres);

/// <param name="Before">Null for one that was added.</param>
/// <param name="After">Null for one that was removed.</param>
/// <param name="Metres">Null unless it was moved.</param>
internal sealed record ChangeEntry(
    StateEntry? Before = null,
    StateEntry? After = null,
    double? Metres = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Substation = false
)
{
    [JsonIgnore]
    public string Name => (After ?? Before)?.Name ?? "";
}

/// <summary>A turbine or a substation on B's map. Its type, night mode and cable are given only where they changed.</summary>
internal sealed record StateEntry(string Name, double X, double Y)
{
    public string? Type { get; init; }
    public string? NightMode { get; init; }
    public RouteEntry? Cable { get; init; }

    [JsonIgnore]
    public Point Position => new(X, Y);
}

internal sealed record RouteEntry(string Parent, string Type, double[][] Path)
{
    [JsonIgnore]
    public Point[] Points => [.. Path.Where(pair => pair is [_, _]).Select(pair => new Point(pair[0], pair[1]))];
}
