using System.Buffers;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// A compiled circuit whose real-valued inputs are still open. The compiler emits the arithmetic that leads from the inputs
/// to each angle, and binding replays it.
/// </summary>
/// <param name="Shape">The gates, without their angles.</param>
/// <param name="Steps">The arithmetic. A step refers to earlier steps by index.</param>
/// <param name="AngleSteps">For each gate, the step that gives its angle, or −1.</param>
internal sealed record Template(GateList Shape, Template.Step[] Steps, int[] AngleSteps)
{
    /// <summary>In place of a parameter's number: a value depends on none.</summary>
    private const int None = -1;

    public enum Operation
    {
        Constant,
        Input,
        Add,
        Subtract,
        Multiply,
        Divide,
        Sqrt,
        Sin,
        Cos,
        ArcSin,
        ArcCos,
    }

    /// <summary>Binds the inputs, and gives each gate its slope by the first <paramref name="parameters"/> of them.</summary>
    public GateList Bind(double[] inputs, int parameters = 0)
    {
        // A tuner binds thousands of times, so the steps' values go into borrowed memory.
        Dual[] values = ArrayPool<Dual>.Shared.Rent(Steps.Length);
        try
        {
            Join[] joins = Replay(inputs, parameters, values);
            return Shape with { Gates = WithAngles(values), Joins = joins };
        }
        finally
        {
            ArrayPool<Dual>.Shared.Return(values);
        }
    }

    /// <summary>The value of one operation.</summary>
    public static double Apply(Operation operation, double left, double right) =>
        Apply(operation, new Dual(left, 0, None), new Dual(right, 0, None)).Value;

    [MethodImpl(Jit.Inline)]
    private static Dual Apply(Operation operation, Dual x, Dual y)
    {
        double a = x.Value;
        double b = y.Value;
        (double value, double rate) = operation switch
        {
            Operation.Add => (a + b, x.Rate + y.Rate),
            Operation.Subtract => (a - b, x.Rate - y.Rate),
            Operation.Multiply => (a * b, x.Rate * b + a * y.Rate),
            Operation.Divide => (a / b, (x.Rate * b - a * y.Rate) / (b * b)),
            Operation.Sqrt => (Math.Sqrt(a), x.Rate / (2 * Math.Sqrt(a))),
            Operation.Sin => (Math.Sin(a), x.Rate * Math.Cos(a)),
            Operation.Cos => (Math.Cos(a), -x.Rate * Math.Sin(a)),
            Operation.ArcSin => (Math.Asin(a), x.Rate / Math.Sqrt(1 - a * a)),
            Operation.ArcCos => (Math.Acos(a), -x.Rate / Math.Sqrt(1 - a * a)),
            Operation.Constant or Operation.Input => throw new ArgumentException("It has no operands.", nameof(operation)),
        };
        int parameter = x.Parameter == None ? y.Parameter : x.Parameter;
        return new Dual(value, parameter == None ? 0 : rate, parameter);
    }

    /// <summary>The partial derivatives of an operation on values of two parameters.</summary>
    private static Join JoinOf(Operation operation, Dual x, Dual y) =>
        new(
            new Slope(x.Parameter, Apply(operation, x, y with { Rate = 0 }).Rate),
            new Slope(y.Parameter, Apply(operation, x with { Rate = 0 }, y).Rate)
        );

    /// <summary>Writes the value of each step, with its derivative by forward-mode automatic differentiation.</summary>
    private Join[] Replay(double[] inputs, int parameters, Dual[] values)
    {
        List<Join> joins = [];
        for (int k = 0; k < Steps.Length; k++)
        {
            (Operation operation, int left, int right, double constant) = Steps[k];
            if (operation == Operation.Constant)
            {
                values[k] = new Dual(constant, 0, None);
            }
            else if (operation == Operation.Input)
            {
                values[k] = left < parameters ? new Dual(inputs[left], 1, left) : new Dual(inputs[left], 0, None);
            }
            else
            {
                (Dual x, Dual y) = (values[left], values[right]);
                values[k] = Apply(operation, x, y);
                if (x.Parameter != y.Parameter && x.Parameter != None && y.Parameter != None)
                {
                    values[k] = new Dual(values[k].Value, 1, parameters + joins.Count);
                    joins.Add(JoinOf(operation, x, y));
                }
            }
        }

        return [.. joins];
    }

    private Gate[] WithAngles(Dual[] values)
    {
        Gate[] gates = GC.AllocateUninitializedArray<Gate>(Shape.Gates.Length);
        Shape.Gates.CopyTo(gates, 0);
        for (int k = 0; k < gates.Length; k++)
        {
            if (AngleSteps[k] < 0)
            {
                continue;
            }

            (double angle, double rate, int parameter) = values[AngleSteps[k]];

            if (!double.IsFinite(angle))
            {
                throw new InputException($"the Q# gives its {gates[k].Kind} on qubit {gates[k].A} the angle {angle.Text()}");
            }

            Slope slope = parameter == None ? default : new Slope(parameter, rate);
            gates[k] = Shape.Gates[k] with { Angle = angle, Slope = slope };
        }

        return gates;
    }

    /// <summary>An input keeps its number in Left. A function of one argument has it in both Left and Right.</summary>
    public readonly record struct Step(Operation Operation, int Left, int Right, double Constant = 0);

    /// <summary>A value and its derivative by the parameter that it depends on.</summary>
    private readonly record struct Dual(double Value, double Rate, int Parameter);
}
