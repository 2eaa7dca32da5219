using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wind;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Evaluations;

/// <summary>How a study's farm runs at night, and what that costs. The night's wind is taken to be the day's.</summary>
internal sealed class NightModel
{
    private readonly Study _study;
    private readonly Func<EnergyModel> _energy;

    /// <summary>The modes that the file of the built turbines states.</summary>
    private readonly Dictionary<Turbine, string?> _ofBuilt = [];

    private NightModel(Study study, NoiseLimits limits, double share, WindResource? wind, ModelConfig? wake)
    {
        Types = new(study.Types());
        Share = share;
        Sound = new(limits.AtNight(), Types.All, study.Part<Terrain>());
        _study = study with { Turbine = Types.All[0], OtherTypes = Types.All[1..] };
        _energy = () => _study.EnergyModel(wind, wake);
        foreach (var (turbine, mode) in study.BuiltLayout().Zip(study.Built?.NightModes ?? []))
            _ofBuilt[turbine] = mode;
    }

    public NightTypes Types { get; }

    /// <summary>Of the year.</summary>
    public double Share { get; }

    /// <summary>Of the night's types, at the night's limits.</summary>
    public SoundModel Sound { get; }

    /// <summary>Of the night's types.</summary>
    public EnergyModel Energy => field ??= _energy();

    private ModeChooser Chooser => field ??= new(Types, Sound, Energy);

    /// <returns>Null unless the study has a night limit, and a type with modes.</returns>
    public static NightModel? Of(Study study, WindResource? wind = null, ModelConfig? wake = null) =>
        study.Part<NoiseLimits>() is { NightShare: { } share } limits
        && study.Types().Any(type => type.Modes is not null)
            ? new(study, limits, share, wind, wake)
            : null;

    /// <summary>The night's types that a search's turbines, built or new, may be. Empty where none has a mode.</summary>
    public int[] TypesInSearch()
    {
        int[] own = [.. _study.PlacedMix().Types.Union(_study.BuiltLayout().Select(turbine => turbine.Type))];
        int[] all = [.. own.SelectMany(Types.Of)];
        return all.Length > own.Length ? all : [];
    }

    /// <summary>A turbine as each type that it may be at night.</summary>
    /// <param name="stated">The mode that its layout gives it, if any.</param>
    public Turbine[] OptionsOf(Turbine turbine, string? stated = null)
    {
        var name = stated ?? _ofBuilt.GetValueOrDefault(turbine);
        var all = Array.ConvertAll(Types.Of(turbine.Type), type => turbine with { Type = type });
        return Array.FindAll(all, option => NameOf(option) == name) is [_] only ? only : all;
    }

    /// <summary>That of the mode, for a turbine at night.</summary>
    public string NameOf(Turbine atNight) => Types.All[atNight.Type].Name;

    /// <summary>A whole farm in the night's types: in the modes that it states, and else in the best.</summary>
    /// <param name="solver">Of <see cref="Energy"/>, where the caller has one.</param>
    public Layout ModesOf(NamedLayout farm, FarmSolver? solver = null) =>
        Chooser.Choose([.. farm.Turbines.Select((turbine, i) => OptionsOf(turbine, farm.NightModes?[i]))], solver);

    /// <summary>By the night's type: the MWh a year that an unwaked turbine loses by it, at a typical place.</summary>
    public double[] TypicalLosses() =>
        [.. Types.All.Select((_, type) => Share * (GrossMwh(Types.FullOf(type)) - GrossMwh(type)))];

    /// <summary>About how many times the farm is solved to choose its modes and score them.</summary>
    public int SolvesFor(int turbines)
    {
        const int ByGrossEnergy = 3;
        var modes = _study.PlacedMix().Types.Max(type => Types.Of(type).Length);
        return turbines > ModeChooser.MostTurbinesSolved ? ByGrossEnergy : turbines * modes;
    }

    private double GrossMwh(int type) => Energy.TypicalFreeStream(type).GrossMwh;
}
