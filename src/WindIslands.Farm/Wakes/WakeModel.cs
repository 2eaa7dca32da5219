namespace WindIslands.Farm.Wakes;

/// <summary>
/// The wake of one turbine type, made of parts: a deficit with its rotor average, a superposition and added turbulence.
/// </summary>
internal abstract class WakeModel(DeficitScale scale)
{
    /// <summary>A turbine is waked only if it stands more than this many metres downwind.</summary>
    public const double MinimumDownwind = 1e-6;

    public DeficitScale Scale => scale;

    public abstract IDeficit Deficit { get; }

    public abstract ISuperposition Superposition { get; }

    public abstract IAddedTurbulence AddedTurbulence { get; }

    public abstract bool AddsTurbulence { get; }

    public bool NeedsTurbulence => Deficit.NeedsTurbulence || AddsTurbulence;

    /// <summary>False to have the search score its moves on the exact model, which is slow but always right.</summary>
    public bool AllowsGuide { get; private init; }

    /// <summary>The parts are structs, so that each kernel is compiled for them at no cost.</summary>
    public static WakeModel Of<TDeficit, TSum, TTurbulence>(
        TDeficit deficit,
        TSum superposition,
        DeficitScale scale,
        TTurbulence turbulence,
        bool allowsGuide = true
    )
        where TDeficit : struct, IDeficit
        where TSum : struct, ISuperposition
        where TTurbulence : struct, IAddedTurbulence =>
        new Parts<TDeficit, TSum, TTurbulence>(deficit, superposition, scale, turbulence) { AllowsGuide = allowsGuide };

    /// <summary>Hands the parts' types to a kernel, which is then compiled for them.</summary>
    public abstract TResult Specialise<TResult>(IWakeUser<TResult> user);

    private sealed class Parts<TDeficit, TSum, TTurbulence>(
        TDeficit deficit,
        TSum superposition,
        DeficitScale scale,
        TTurbulence turbulence
    ) : WakeModel(scale)
        where TDeficit : struct, IDeficit
        where TSum : struct, ISuperposition
        where TTurbulence : struct, IAddedTurbulence
    {
        public override IDeficit Deficit { get; } = deficit;

        public override ISuperposition Superposition { get; } = superposition;

        public override IAddedTurbulence AddedTurbulence { get; } = turbulence;

        public override bool AddsTurbulence => TTurbulence.IsModelled;

        public override TResult Specialise<TResult>(IWakeUser<TResult> user) => user.Use<TDeficit, TSum, TTurbulence>();
    }
}

/// <summary>The speed of which a deficit is a share.</summary>
internal enum DeficitScale
{
    SourceFreeSpeed,
    TargetFreeSpeed,
    SourceWakedSpeed,
}

/// <summary>Makes something for the parts of a wake model that is chosen at run time.</summary>
internal interface IWakeUser<out TResult>
{
    TResult Use<TDeficit, TSum, TTurbulence>()
        where TDeficit : struct, IDeficit
        where TSum : struct, ISuperposition
        where TTurbulence : struct, IAddedTurbulence;
}
