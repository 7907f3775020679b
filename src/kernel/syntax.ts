// Questions about WGSL's syntax tree.

import {
  type AbstractElem,
  type BinaryExpression,
  childElems,
  type ExpressionElem,
  type ForElem,
  type Statement,
} from 'wesl/core';

export function nameOf(node: ExpressionElem): string {
  return node.kind === 'ref' ? node.ident.originalName : node.kind === 'type' ? node.name.originalName : '';
}

const hasCall = (node: AbstractElem): boolean => node.kind === 'call-expression' || childElems(node).some(hasCall);

/** Whether a loop's update changes nothing but the counter that the loop declares. */
export function isCounted({ init, update }: ForElem): boolean {
  if (update && hasCall(update)) return false;
  const changed = update && ('target' in update ? update.target : 'lhs' in update ? update.lhs : undefined);
  return init?.kind === 'var' && changed?.kind === 'ref' && nameOf(changed) === init.name.decl.ident.originalName;
}

export function alwaysReturns(node: Statement | undefined): boolean {
  if (node?.kind === 'block') return node.body.some(alwaysReturns);
  return node?.kind === 'if' ? alwaysReturns(node.body) && alwaysReturns(node.else) : node?.kind === 'return';
}

function rootOf(node: ExpressionElem): string {
  return 'base' in node ? rootOf(node.base) : 'expression' in node ? rootOf(node.expression) : nameOf(node);
}

/** The variables that a statement assigns to, or takes a pointer to. */
export function changedNames(node: AbstractElem | undefined): string[] {
  if (!node) return [];
  const within = childElems(node).flatMap(changedNames);
  if (node.kind === 'assign' && node.lhs.kind !== 'phony') return [rootOf(node.lhs), ...within];
  if (node.kind === 'increment' || node.kind === 'decrement') return [rootOf(node.target), ...within];
  return node.kind === 'unary-expression' && node.operator.value === '&' ? [rootOf(node), ...within] : within;
}

const TEMPLATES = /^(var|array|ptr|atomic|bitcast|vec[234]|mat[234]x[234])$/;
const MEMBER_OR_COMPARED = /\.\s*\p{XIDC}+|(?<!\p{XIDC})[\p{XIDS}_]\p{XIDC}*(?=\s*<(?![<=]))/gu;

/** The parser sees a template in `f(a < b) > c`, so each name that is compared is put in brackets. Lines stay as they are. */
export function withPlainComparisons(text: string): string {
  return text.replace(MEMBER_OR_COMPARED, (name) => (name[0] === '.' || TEMPLATES.test(name) ? name : `(${name})`));
}

/** From the loosest to the tightest. WGSL demands brackets wherever it would differ from this order. */
const LEVELS = ['||', '&&', '|', '^', '&', '== != < <= > >=', '<< >>', '+ -', '* / %'].map((level) => level.split(' '));

const levelOf = ({ operator }: BinaryExpression) => LEVELS.findIndex((level) => level.includes(operator.value));

const regrouped = new WeakMap<BinaryExpression, BinaryExpression>();

/** The parser groups `a && b && c * d < e` as `(a && b && c * d) < e`, so each chain of operators is grouped again. */
export function byPrecedence(node: BinaryExpression): BinaryExpression {
  const known = regrouped.get(node);
  if (known) return known;
  const operands: ExpressionElem[] = [];
  const links: BinaryExpression[] = [];
  (function unchain(part: ExpressionElem) {
    if (part.kind !== 'binary-expression') return void operands.push(part);
    unchain(part.left);
    links.push(part);
    unchain(part.right);
  })(node);

  // Operators group from the left, so the last of the loosest is applied last.
  const group = (first: number, last: number): ExpressionElem => {
    if (first === last) return operands[first];
    let split = first;
    for (let i = first; i < last; i++) if (levelOf(links[i]) <= levelOf(links[split])) split = i;
    const whole = {
      ...links[split],
      start: operands[first].start,
      left: group(first, split),
      right: group(split + 1, last),
    };
    regrouped.set(whole, whole);
    return whole;
  };
  regrouped.set(node, group(0, links.length) as BinaryExpression);
  return byPrecedence(node);
}
