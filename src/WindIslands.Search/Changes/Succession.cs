using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Changes;

/// <summary>
/// Tells which turbine of an earlier layout each of a search's is, from their places alone. So the search carries no
/// names. Thread-safe.
/// </summary>
internal sealed class Succession
{
    // In metres. A type counts for more than a move, and a move for more than its length.
    private const double TypeToll = 1e7;
    private const double MoveToll = 1e5;

    private readonly Study _study;
    private readonly Revision? _revision;
    private readonly NamedLayout _old;
    private readonly Dictionary<Point, int> _rowAt = [];

    private Succession(Study study, NightModel? night, NamedLayout old)
    {
        (_study, _revision, _old) = (study, study.Part<Revision>(), old);
        foreach (var (row, position) in old.Turbines.Positions.Index())
            _rowAt.TryAdd(position, row);
        if (_revision is { HoldsAny: true } && old.NightModes is not null && night is not null)
            Modes = new(night, old, _study.Site.Neighbours, NoiseConstraint.UserToleranceDecibels);
    }

    /// <summary>Null where none are held.</summary>
    public HeldModes? Modes { get; }

    /// <returns>Null unless the study revises a layout, or starts from a named one.</returns>
    public static Succession? Of(Study study, NightModel? night) =>
        (study.Part<Revision>()?.Old ?? study.Layout) is { Names: not null } old ? new(study, night, old) : null;

    /// <returns>That of the old turbine at just this place, or -1.</returns>
    public int RowAt(Point position) => _rowAt.GetValueOrDefault(position, -1);

    /// <returns>For each turbine of a whole farm, its old row, or -1 for one that is added.</returns>
    public int[] RowsOf(Layout farm)
    {
        var maxMove = _revision?.MaxMove ?? double.PositiveInfinity;
        var assignment = new Assignment(_revision is null ? 0 : TypeToll, maxMove);
        var rows = RowsOf(farm, assignment, staysIfThere: _ => true);

        // A place that is too far for one turbine may be reached by a chain of them, each taking the next one's.
        return rows.Where((row, i) => row >= 0 && MetresTo(farm[i], row) > maxMove).Any()
            ? RowsOf(farm, assignment with { MoveToll = MoveToll }, _revision!.Kept.Contains)
            : rows;
    }

    public double MetresTo(Turbine turbine, int row) => turbine.Position.DistanceTo(_old.Turbines[row].Position);

    /// <summary>The whole farm with its names, in the old order. That of a revision has the modes that stay too.</summary>
    /// <param name="layout">The search's turbines.</param>
    public NamedLayout Named(Layout layout, CableNetwork? network)
    {
        Layout farm = [.. layout, .. _study.BuiltLayout()];
        var rows = RowsOf(farm);
        string[] names = [.. rows.Select((row, i) => row < 0 ? BuiltName(i - layout.Count) : _old.NameOf(row))];
        string[] taken = [.. _old.Turbines.Select((_, row) => _old.NameOf(row)), .. _revision?.RetiredNames ?? []];
        var unnamed = Enumerable.Range(0, farm.Count).Where(i => names[i] == "").ToList();
        foreach (var (turbine, name) in unnamed.Zip(FreshNames.After([.. taken.Union(names)])))
            names[turbine] = name;

        int[] order = [.. Enumerable.Range(0, farm.Count).OrderBy(i => rows[i] < 0 ? int.MaxValue : rows[i])];
        var modes = Modes?.Of(farm);
        return new([.. order.Select(i => farm[i])], [.. order.Select(i => names[i])])
        {
            Network = network?.Reordered(order),
            NightModes = modes is null ? null : [.. order.Select(i => modes[i])],
        };
    }

    private string BuiltName(int index) => index < 0 ? "" : _study.Built!.Names?[index] ?? "";

    private int[] RowsOf(Layout farm, Assignment assignment, Func<int, bool> staysIfThere)
    {
        var built = BuiltTurbines.IndicesIn(farm, _study.BuiltLayout());
        int[] rows =
        [
            .. farm.Positions.Select(RowAt).Select((row, i) => built.Contains(i) || staysIfThere(row) ? row : -1),
        ];
        int[] earlier = [.. Enumerable.Range(0, _old.Turbines.Count).Except(rows)];
        int[] later = [.. Enumerable.Range(0, farm.Count).Where(i => rows[i] < 0 && !built.Contains(i))];
        var partners = assignment.Of(
            Array.ConvertAll(earlier, row => _old.Turbines[row]),
            Array.ConvertAll(later, i => farm[i])
        );
        foreach (var (turbine, partner) in later.Zip(partners))
            rows[turbine] = partner < 0 ? -1 : earlier[partner];
        return rows;
    }
}
