namespace WindIslands.Farm.Simd;

/// <summary>
/// A vector of floating-point numbers of any width. Code written against it is compiled once for each width, at no
/// cost. <c>Vector&lt;T&gt;</c> would serve, but it stays at 256 bits on AVX-512 processors and tests cannot choose its
/// width.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>True in single precision, where shorter series are exact enough.</summary>
    static abstract bool IsSingle { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf Of(double value);

    /// <summary>a·b + c, rounded once on every processor, so that all give the same bits.</summary>
    static abstract TSelf MulAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Sqrt(TSelf a);

    static abstract TSelf Abs(TSelf a);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf IfLess(TSelf a, TSelf b, TSelf then, TSelf otherwise);

    /// <summary>One bit for each lane in which a is less than b.</summary>
    static abstract ulong LessBits(TSelf a, TSelf b);

    /// <summary>A positive number's bits read as a fixed-point one: its log₂ to within 0.09, plus a constant.</summary>
    static abstract TSelf RoughLog2(TSelf a);

    /// <summary>Shifts the low bits of each mantissa into the exponent field.</summary>
    static abstract TSelf MantissaToExponent(TSelf a);
}

/// <summary>
/// Lanes with their element type. Loads and stores are unchecked, so arrays are padded to whole vectors.
/// </summary>
internal interface ILanes<TSelf, T> : ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf, T>
{
    static abstract TSelf Broadcast(T value);

    static abstract TSelf Load(ref T source, nint offset);

    static abstract void Store(TSelf a, ref T target, nint offset);

    /// <summary>A whole vector at once, since the processor converts single numbers one after the other.</summary>
    static abstract TSelf LoadDoubles(ref double source, nint offset);

    static abstract void StoreDoubles(TSelf a, ref double target, nint offset);
}
