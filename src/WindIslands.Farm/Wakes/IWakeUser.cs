namespace WindIslands.Farm.Wakes;

/// <summary>Makes something for the parts of a wake model that is chosen at run time.</summary>
internal interface IWakeUser<out TResult>
{
    TResult Use<TDeficit, TSum, TTurbulence>()
        where TDeficit : struct, IDeficit
        where TSum : struct, ISuperposition
        where TTurbulence : struct, IAddedTurbulence;
}
