using System.Collections.Concurrent;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Wind;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Evaluations;

/// <summary>A study's exact models, each built when it is first needed.</summary>
/// <param name="wind">By default, the study's.</param>
/// <param name="wake">By default, the study's.</param>
internal sealed class FarmModels(Study study, WindResource? wind = null, ModelConfig? wake = null)
{
    public Study Study => study;

    public EnergyModel Energy => field ??= study.EnergyModel(wind, wake);

    public FarmCost Cost => field ??= study.CostModel();

    /// <summary>Null where the study has no night modes.</summary>
    public NightModel? Night { get; } = NightModel.Of(study, wind, wake);
}

/// <summary>
/// A whole farm with what follows from it: its flow, its network and its cost, each worked out when it is first asked
/// for. Constraints check it, and results are written from it.
/// </summary>
/// <param name="ToleranceMetres">A distance that is short by no more than this is no breach.</param>
internal record EvaluatedLayout(FarmModels Models, NamedLayout Farm, double ToleranceMetres)
{
    /// <summary>Published layouts are rounded, so a user's is allowed this many metres.</summary>
    public const double UserTolerance = 0.1;

    public const double SearchTolerance = 0.001;

    private Costing? _costing;
    private Yield? _yield;

    public Study Study => Models.Study;

    public Layout Layout => Farm.Turbines;

    /// <summary>The indices of the turbines that stand already. No rule on places can move those.</summary>
    public IReadOnlySet<int> Built
    {
        get => field ??= BuiltTurbines.IndicesIn(Layout, Study.BuiltLayout());
        init;
    }

    /// <summary>Those that are not built.</summary>
    public IEnumerable<(int Index, Turbine Turbine)> NewTurbines =>
        Layout.Index().Where(each => !Built.Contains(each.Index));

    public Aep Aep
    {
        get => field ??= Models.Energy.Aep(Layout);
        init;
    }

    /// <summary>The farm in the types of <see cref="FarmModels.Night"/>. Null where the study has no night modes.</summary>
    public Layout? AtNight
    {
        get => field ??= Models.Night?.ModesOf(Farm);
        init;
    }

    public Yield Yield =>
        _yield ??= new YieldSolver(Models, Models.Energy, Layout.Count).Solve(Layout, AtNight, Cables, Aep.NetMwh);

    /// <summary>After the modelled losses. It is what the search counts, since the stated ones are alike for all layouts.</summary>
    public double ModelledMwh => Yield.AfterLimit;

    /// <summary>After all losses: the P50.</summary>
    public double NetMwh => ModelledMwh * (Study.StatedLosses()?.KeptShare() ?? 1);

    /// <summary>Null where the study has no cables, or the farm no network.</summary>
    public CableSchedule? Cables =>
        field ??= Farm.Network is { } network ? Study.Router()?.Tariff.Schedule(network, Layout) : null;

    /// <summary>Without a network, a spanning tree stands for the cables.</summary>
    public CableTotal CableTotal => Cables?.Total ?? new(SpanningTree.Length(Layout));

    public Costing Costing => _costing ??= Models.Cost.Of(Layout, CableTotal);

    private ConcurrentDictionary<string, object?> Figures => field ??= new();

    /// <summary>The same design, with its network and its night modes, under other models.</summary>
    public EvaluatedLayout Under(FarmModels models) => new(models, Farm, ToleranceMetres) { AtNight = AtNight };

    public string NameOf(int turbine) => Farm.NameOf(turbine);

    /// <summary>A figure of one rule's own, such as the sound at each receptor, which its check and the results share.</summary>
    public T Figure<T>(string name, Func<T> workOut) => (T)Figures.GetOrAdd(name, _ => workOut())!;
}
