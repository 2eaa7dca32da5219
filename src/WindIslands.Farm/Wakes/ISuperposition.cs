using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes;

/// <summary>How the wakes that reach one rotor add up: each gives a term, and the terms' sum gives the total.</summary>
internal interface ISuperposition
{
    double Term(double deficit);

    double Total(IEnumerable<double> deficits);

    static abstract TV Term<TDeficit, TV>(ref TDeficit deficit, in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TDeficit : struct, IDeficit
        where TV : struct, ILanes<TV>;

    /// <summary>The term of a deficit.</summary>
    static abstract TV TermOf<TV>(TV deficit)
        where TV : struct, ILanes<TV>;

    static abstract TV Total<TV>(TV sumOfTerms)
        where TV : struct, ILanes<TV>;
}
