using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Revisions;

/// <summary>How much a design changes, from what counts most to what counts least.</summary>
/// <param name="Types">The turbines that get another.</param>
/// <param name="Count">How far it is below the old count, or the nearest to that which the study allows.</param>
/// <param name="Turbines">Those that are added, dropped, or moved although they are not free to, but for the next.</param>
/// <param name="Dearness">Zero unless it loses much to the old design. See <see cref="Ranking.DearnessOf"/>.</param>
/// <param name="Yielding">Those whose places misplaced turbines have taken, up to one for each.</param>
/// <param name="Modes">The turbines that stay and lose theirs.</param>
/// <param name="Cables">Those that change between turbines that stay.</param>
internal readonly record struct Disruption(
    int Types,
    int Count,
    int Turbines,
    double Dearness,
    int Yielding,
    int Modes,
    int Cables
)
{
    public (int, int, int, double, int, int, int) Order => (Types, Count, Turbines, Dearness, Yielding, Modes, Cables);
}

/// <summary>Scores revisions exactly, and orders them: by violation, by disruption, and only then by the objectives. Thread-safe.</summary>
internal sealed class Ranking : IComparer<Individual>
{
    // As shares of one turbine's energy: what a misplaced turbine may lose before it is worth a change more, and what
    // that change must then save.
    private const double BearableLoss = 0.05;
    private const double WorthOfChange = 0.01;

    private readonly Reviser _reviser;
    private readonly Diagnosis _old;
    private readonly RevisionConstraint _held;

    /// <summary>Null where no turbine is misplaced, or the old design does not compare.</summary>
    private readonly double? _oldMerit;

    public Ranking(Reviser reviser)
    {
        (_reviser, _old, _held) = (reviser, reviser.Diagnosis, new(reviser.Revision));
        if (_old.Misplaced is [] || reviser.Count != _old.Rows.Length || !_old.CanBeScored)
            return;
        var old = new EvaluatedLayout(
            reviser.Problem.Constraints.Models,
            reviser.Revision.Old,
            EvaluatedLayout.UserTolerance
        );
        _oldMerit = reviser.Aim.MeritOf(Scored([.. _old.Rows.Select(row => _old.Old[row])], old, violation: 0));
    }

    public int Compare(Individual? x, Individual? y)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        var order = (x.Score.Violation, DisruptionOf(x).Order).CompareTo((y.Score.Violation, DisruptionOf(y).Order));
        order = order == 0 ? _reviser.Problem.Objectives.Compare(x, y) : order;
        return order == 0 ? (x.Score.Cost, x.Score.CableMetres).CompareTo((y.Score.Cost, y.Score.CableMetres)) : order;
    }

    public Disruption DisruptionOf(Individual design) =>
        DisruptionOf(design.Layout, design.Network, _reviser.Aim.MeritOf(design));

    /// <param name="merit">In MWh a year, on the exact model's footing; null if it is not known.</param>
    public Disruption DisruptionOf(Layout layout, CableNetwork? network, double? merit)
    {
        var farm = _reviser.FarmOf(layout);
        var old = layout
            .Zip(_reviser.Succession.RowsOf(farm), (turbine, row) => (Now: turbine, Row: row))
            .Where(each => each.Row >= 0)
            .ToList();
        var moved = old.FindAll(each => each.Now.Position != _old.Old[each.Row].Position);
        var (misplaced, held) = (
            moved.FindAll(each => _old.IsMisplaced(each.Row)),
            moved.FindAll(each => !_reviser.IsFree(each.Row))
        );
        var yielding = held.Except(misplaced)
            .Count(one => misplaced.Exists(other => _old.Rules.Spacing.AreTooClose(other.Now, _old.Old[one.Row])));
        yielding = Math.Min(yielding, misplaced.Count);
        var modes = _reviser.Succession.Modes?.LostIn(farm) ?? 0;
        var cables = network is null ? 0 : _reviser.Cables!.LostIn(farm, network);
        return new(
            Types: old.Count(each => each.Now.Type != _old.Old[each.Row].Type),
            Count: _reviser.Count - layout.Count,
            Turbines: Math.Abs(layout.Count - _old.Rows.Length) + held.Count - yielding,
            DearnessOf(merit, changes: yielding + modes + cables),
            yielding,
            modes,
            cables
        );
    }

    public Individual Scored(Layout layout, CableNetwork? network)
    {
        var farm = Evaluated(layout, network);
        return Scored(layout, farm, ExcessOf(new(layout, farm.Costing)) + Breaches(farm).Length) with
        {
            Network = network,
        };
    }

    public Violation[] Breaches(Individual design) => Breaches(Evaluated(design.Layout, design.Network));

    public double ExcessOf(in Design design) =>
        Math.Max(0, _reviser.Problem.Penalties.Excess(design) - _old.Rounding * (1 + 1e-6));

    private static Individual Scored(Layout layout, EvaluatedLayout farm, double violation)
    {
        var (cost, metres, finances) = farm.Costing;
        return new(layout, new(farm.ModelledMwh, cost, metres, violation) { Finances = finances }, Genes: []);
    }

    /// <summary>
    /// In a corner of a full site, the nearest free place may be a poor one far away. So beyond a bearable loss, a
    /// neighbour, a cable or a mode gives way where that saves enough.
    /// </summary>
    private double DearnessOf(double? merit, int changes)
    {
        var loss = (_oldMerit - merit) / _reviser.Problem.Scale.TurbineMwh - BearableLoss * _old.Misplaced.Length;
        return loss > 0 ? Math.Ceiling(loss.Value / WorthOfChange) + changes : 0;
    }

    /// <summary>The last word. Turbines stay as the old file rounded them, so it has a user's allowance.</summary>
    private Violation[] Breaches(EvaluatedLayout farm) =>
        [.. _reviser.Problem.Constraints.Check(farm, Scope.Design), .. _held.Check(farm)];

    private EvaluatedLayout Evaluated(Layout layout, CableNetwork? network) =>
        new(
            _reviser.Problem.Constraints.Models,
            _reviser.Succession.Named(layout, network),
            EvaluatedLayout.UserTolerance
        );
}
