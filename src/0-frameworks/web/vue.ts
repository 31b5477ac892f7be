/** Calls that Vue's compiler, or Nuxt's or the router's, takes out of `<script setup>` together with their arguments. */
export const vueMacros = /^(define(Props|Emits|Options|Slots|Model|PageMeta|Page|RouteRules)|withDefaults)$/;

/** Calls whose variables it reads through the props, or through a ref, wherever they are used. */
export const vueComputedSources = /^(defineProps|withDefaults|\$(ref|shallowRef|computed|customRef|toRef))$/;
