using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Tests;

public sealed class FormulaGuardTests
{
    [Theory]
    [InlineData("=A1", "'=A1")]
    [InlineData(" +1", "' +1")]
    [InlineData("-T1", "'-T1")]
    [InlineData("@home", "'@home")]
    [InlineData("T-1", "T-1")]
    [InlineData("'t Zand", "'t Zand")]
    public void Only_what_looks_like_a_formula_is_guarded_and_it_reads_back(string name, string cell)
    {
        Assert.Equal(cell, FormulaGuard.Add(name));
        Assert.Equal(name, FormulaGuard.Remove(cell));
    }
}
