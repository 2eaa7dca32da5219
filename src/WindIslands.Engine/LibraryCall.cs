using System.Globalization;
using WindIslands.Farm;

namespace WindIslands;

/// <summary>
/// The border between a host program and our code. Inside it, numbers are read and written in the invariant culture, as
/// the tool has them everywhere. On the way out, a fault in the input gets its public type.
/// </summary>
internal static class LibraryCall
{
    /// <summary>The call is complete before its task is read, so this blocks on nothing.</summary>
    public static T Run<T>(Func<T> call) => RunAsync(() => Task.FromResult(call())).GetAwaiter().GetResult();

    public static async Task<T> RunAsync<T>(Func<Task<T>> call)
    {
        // A culture that is set in an async method flows into what it calls, and never back to its caller.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return await call().ConfigureAwait(false);
        }
        catch (InputException fault)
        {
            throw new InvalidInputException(fault.Message, fault.InnerException);
        }
    }
}
