namespace QuantumRail.Quantum;

/// <summary>An LP file as it is written, whether or not it is a QUBO.</summary>
internal sealed class LpModel
{
    public bool IsMaximized { get; set; }

    public LpExpression Objective { get; set; } = new();

    public List<LpConstraint> Constraints { get; } = [];

    /// <summary>Every variable, in the order in which the file first names them.</summary>
    public OrderedDictionary<string, LpVariable> Variables { get; } = [];

    /// <summary>The variables of the Binary and General sections, in the order in which they stand there.</summary>
    public List<LpVariable> Integers { get; } = [];
}

/// <summary>Unless the file says otherwise, a variable is continuous and not negative.</summary>
internal sealed class LpVariable(string name, int line)
{
    public string Name => name;

    /// <summary>Where the file first names it.</summary>
    public int Line => line;

    public double Lower { get; set; }

    public double Upper { get; set; } = double.PositiveInfinity;

    public bool IsInteger { get; set; }

    public bool IsBinary { get; set; }

    /// <summary>The least and the greatest value that its bounds and its kind allow.</summary>
    public (double Least, double Most) Range()
    {
        double least = IsBinary ? Math.Max(Lower, 0) : Lower;
        double most = IsBinary ? Math.Min(Upper, 1) : Upper;
        return IsInteger ? (Math.Ceiling(least), Math.Floor(most)) : (least, most);
    }
}

/// <summary>Weight·First·Second, or Weight·First if there is no second.</summary>
internal readonly record struct LpTerm(double Weight, LpVariable First, LpVariable? Second);

internal sealed class LpExpression
{
    public List<LpTerm> Terms { get; } = [];

    public double Constant { get; set; }
}

/// <summary>Left Relation Right.</summary>
/// <param name="Name">Null if the file gives none.</param>
/// <param name="Line">Where it starts.</param>
/// <param name="Left">The side with the variables.</param>
/// <param name="Relation">As in <see cref="LpTokenKind.Relation"/>.</param>
/// <param name="Right">The side with a number.</param>
internal sealed record LpConstraint(string? Name, int Line, LpExpression Left, string Relation, double Right)
{
    /// <summary>Why a constraint of this name is refused.</summary>
    public static string NotOneHot(string? name)
    {
        string subject = name is null ? "this constraint" : $"the constraint {Spelling.Quote(name)}";
        return $"{subject} is not a one-hot equality such as x + y + z = 1, nor such as x + y <= 1. "
            + "A QUBO has no others. Put it into the objective as a penalty.";
    }
}
